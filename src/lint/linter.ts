import type { Breakage } from '../fixers/harm.js';
import { MAX_NESTING } from '../parser/index.js';
import { ALL_RULES, type Rule } from '../rules/index.js';
import { isTemplateFile, titleFromName, type Document } from '../site/index.js';
import { MAX_PAGE_BYTES, TOO_LARGE } from '../sources/source.js';
import { compareText, oncePer } from '../util/collections.js';
import { causeOf, InputError } from '../util/errors.js';
import type { Place, Problem } from './problem.js';
import { RuleRun } from './rule-run.js';
import type { Settings } from './settings.js';
import { isDirective, obeyDirectives } from './suppressions.js';

const SITE_RULES = ALL_RULES.filter(({ group }) => group === 'site');
const EIFFEL_RULES = new Set(ALL_RULES.filter(({ group }) => group === 'eiffel').map(({ name }) => name));
const templateRulesOf = oncePer((rules: readonly Rule[]) =>
  rules.filter(({ checksTemplates }) => checksTemplates),
);

/** Hears of a rule that threw. The run goes on without it. */
export type FailureListener = (place: Place, message: string) => void;

function inSourceOrder(left: Problem, right: Problem): number {
  return left.start - right.start || compareText(left.rule, right.rule) || left.end - right.end;
}

/** What some rules make of a text, wherever it stands. */
interface Outcome {
  problems: Problem[];
  /** The rules that must run again for each copy. */
  placeDependent: Rule[];
}

/** Runs rules on pages. A rule that looks at nothing but the text runs once for all copies of it. */
export class Linter {
  private readonly outcomes = oncePer((_: readonly Rule[]) => new Map<Document, Outcome>());

  constructor(
    private readonly settings: Settings,
    private readonly onFailure: FailureListener,
  ) {}

  /** The problems to report: those of `rules`, with the user's severities, less the suppressed ones. */
  lint(document: Document, place: Place, rules: readonly Rule[]): Problem[] {
    refusePastLimits(document);
    let problems = this.run(document, place, rules);
    if (document.tree.properties.some(isDirective)) problems = obeyDirectives(document, problems, rules);
    if (problems.length === 0) return problems;
    if (this.isHistorical(document, place)) problems = problems.filter(({ rule }) => !EIFFEL_RULES.has(rule));
    return problems.map((problem) => this.withUserSeverity(problem)).sort(inSourceOrder);
  }

  /** All that renders broken, whatever is selected, turned off or suppressed. */
  breakages(document: Document, place: Place): Breakage[] {
    return this.run(document, place, SITE_RULES)
      .toSorted(inSourceOrder)
      .map(({ rule, start, end, severity }) => ({ rule, start, end, isError: severity === 'error' }));
  }

  private run(document: Document, place: Place, selected: readonly Rule[]): Problem[] {
    const rules = isTemplateFile(place.name) ? templateRulesOf(selected) : selected;
    const outcomes = this.outcomes(rules);
    const known = outcomes.get(document);
    const outcome = known ?? { problems: [], placeDependent: [] };
    const page = new RuleRun(document, place, this.settings);
    let own: Problem[] = [];
    for (const rule of known?.placeDependent ?? rules) {
      try {
        page.run(rule);
      } catch (error) {
        this.onFailure(place, `the rule ${rule.name} failed, which is a bug in wikilint: ${causeOf(error)}`);
        continue;
      }
      if (page.dependsOnPlace && !known) outcome.placeDependent.push(rule);
      if (page.problems.length === 0) continue;
      if (page.dependsOnPlace || known) own = own.concat(page.problems);
      else outcome.problems = outcome.problems.concat(page.problems);
    }
    if (!known) outcomes.set(document, outcome);
    return own.length > 0 ? outcome.problems.concat(own) : outcome.problems;
  }

  private isHistorical({ header }: Document, { name }: Place): boolean {
    const title = (header.title ?? titleFromName(name).replace(/[-_]/g, ' ')).toLowerCase();
    return this.settings.historicalPages.some((part) => title.includes(part));
  }

  private withUserSeverity(problem: Problem): Problem {
    const level = this.settings.rules.get(problem.rule)?.level;
    if (level === undefined || level === 'off') return problem;
    // A doubtful finding of a rule that is an error anyway stays a warning.
    const isDefault = level === ALL_RULES.find(({ name }) => name === problem.rule)?.severity;
    return isDefault ? problem : { ...problem, severity: level };
  }
}

function refusePastLimits(document: Document): void {
  if (document.source.length > MAX_PAGE_BYTES) throw new InputError(TOO_LARGE);
  const fault = document.tree.faults.find(({ kind }) => kind === 'too-deep');
  if (!fault) return;
  const { line } = document.pageText.position(fault.start);
  throw new InputError(`the markup on line ${line} passes the nesting limit of ${MAX_NESTING} levels`);
}
