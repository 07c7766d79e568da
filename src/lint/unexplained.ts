// Reports what the reader sees broken where no rule has found a fault.
import { countBefore, firstFrom, type Span, type Tree } from '../parser/index.js';
import type { Symptom } from '../render/symptoms.js';
import { ALL_RULES, type Rule, type Verdict } from '../rules/index.js';
import { textAfter } from '../rules/markup/prose.js';
import { ruleNamed } from '../settings/settings.js';
import { quote } from '../util/wording.js';
import type { Problem } from './problem.js';
import type { RuleRun } from './rule-run.js';

const BLANK_LINE = /\n[ \t]*\n/g;
/** These must have run before, whichever rules the user has selected. */
export const CAUSES = ALL_RULES.filter(({ accountsFor }) => accountsFor);
const EXPLAINERS = ALL_RULES.filter(({ explain }) => explain);

/** Where a mistake can show: in its chunk, which may run on, and for some rules up to the next blank line. */
function reachOf(page: RuleRun, blankLines: readonly number[], { start, end }: Span, rule: Rule): Span {
  const chunkAround = ({ chunkEnds }: Tree, at: number): Span => {
    const index = countBefore(chunkEnds, at + 1);
    return { start: chunkEnds[index - 1] ?? 0, end: chunkEnds[index] ?? at };
  };
  const [read, meant] = [chunkAround(page.view.tree, start), chunkAround(page.tree, start)];
  const paragraphEnd = rule.accountsFor === 'paragraph' ? firstFrom(blankLines, start) : 0;
  return { start: meant.start, end: Math.max(end, read.end, meant.end, paragraphEnd) };
}

function inGeneral(page: RuleRun, symptom: Symptom): [Rule, Span & Verdict] {
  const words = quote(textAfter(page, symptom.start, 40).split('\n')[0] ?? '');
  const [name, message] =
    symptom.kind === 'raw'
      ? [
          'raw-markup',
          `The reader sees the markup in ${words} as typed; mend it, or put it in <nowiki> if it is meant to show.`,
        ]
      : [
          'swallowed-text',
          `The reader does not see ${words}; check the markup around it with 'wikilint render'.`,
        ];
  return [ruleNamed(name), { ...symptom, message, doubtful: true }];
}

function explanationOf(page: RuleRun, symptom: Symptom): [Rule, Span & Verdict] {
  for (const rule of EXPLAINERS) {
    const found = rule.explain?.(page, symptom);
    if (found) return [rule, found];
  }
  return inGeneral(page, symptom);
}

/** One problem for each mistake whose symptoms none of the `known` problems accounts for. */
export function unexplainedProblems(page: RuleRun, known: readonly Problem[]): Problem[] {
  const { symptoms } = page.view;
  if (symptoms.length === 0) return [];
  const blankLines = [...Array.from(page.text.matchAll(BLANK_LINE), ({ index }) => index), page.text.length];
  const reaches = known
    .flatMap((problem) => {
      const rule = CAUSES.find(({ name }) => name === problem.rule);
      return rule ? [reachOf(page, blankLines, problem, rule)] : [];
    })
    .sort((left, right) => right.start - left.start);
  page.problems = [];
  let explainedUpTo = 0;
  for (const symptom of symptoms) {
    while ((reaches.at(-1)?.start ?? Infinity) <= symptom.start) {
      explainedUpTo = Math.max(explainedUpTo, reaches.pop()?.end ?? 0);
    }
    if (symptom.start < explainedUpTo) continue;
    const [rule, found] = explanationOf(page, symptom);
    page.reportAs(rule, found);
    explainedUpTo = reachOf(page, blankLines, symptom, rule).end;
  }
  return page.problems;
}
