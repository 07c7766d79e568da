import type { Breakage } from '../fixers/harm.js';
import { MAX_NESTING } from '../parser/index.js';
import { ALL_RULES, type Rule } from '../rules/index.js';
import { isTemplateFile, titleOf, type Document } from '../site/index.js';
import { MAX_PAGE_BYTES, TOO_LARGE } from '../sources/source.js';
import { compareText, oncePer } from '../util/collections.js';
import { causeOf, InputError } from '../util/errors.js';
import type { Place, Problem } from './problem.js';
import { RuleRun } from './rule-run.js';
import type { Settings } from './settings.js';
import { suppressionsOf } from './suppressions.js';

const SITE_RULES = ALL_RULES.filter(({ group }) => group === 'site');
/** A suppression that does nothing is a faulty property. */
const SUPPRESSION_RULE = 'page-properties';

/** Hears of a rule that threw. The run goes on without it. */
export type FailureListener = (place: Place, message: string) => void;

function inSourceOrder(left: Problem, right: Problem): number {
  return left.start - right.start || compareText(left.rule, right.rule) || left.end - right.end;
}

/** Runs rules on pages. A rule that looks at nothing but the text runs once for all copies of it. */
export class Linter {
  private readonly placelessResults = oncePer((_: Document) => new Map<Rule, Problem[]>());

  constructor(
    private readonly settings: Settings,
    private readonly onFailure: FailureListener,
  ) {}

  /** The problems to report: those of `rules`, with the user's severities, less the suppressed ones. */
  lint(document: Document, place: Place, rules: readonly Rule[]): Problem[] {
    refusePastLimits(document);
    const suppressions = suppressionsOf(document);
    let problems = this.run(document, place, rules);
    if (suppressions.mistakes.length > 0 && rules.some(({ name }) => name === SUPPRESSION_RULE)) {
      const asProblem = { rule: SUPPRESSION_RULE, severity: 'warning', fix: undefined } as const;
      problems = problems.concat(
        suppressions.mistakes.map((mistake) => ({ ...mistake, ...asProblem, subject: mistake.message })),
      );
    }
    return problems
      .filter(({ rule, start }) => !suppressions.covers(rule, start))
      .map((problem) => this.withUserSeverity(problem))
      .sort(inSourceOrder);
  }

  /** All that renders broken, whatever is selected, turned off or suppressed. */
  breakages(document: Document, place: Place): Breakage[] {
    return this.run(document, place, SITE_RULES)
      .sort(inSourceOrder)
      .map(({ rule, start, end, severity }) => ({ rule, start, end, isError: severity === 'error' }));
  }

  private run(document: Document, place: Place, rules: readonly Rule[]): Problem[] {
    const known = this.placelessResults(document);
    const isTemplate = isTemplateFile(place.name);
    const problems: Problem[] = [];
    for (const rule of rules) {
      if (isTemplate && !rule.checksTemplates) continue;
      const found = known.get(rule) ?? this.runRule(rule, document, place, known);
      if (found.length === 0 || (rule.group === 'eiffel' && this.isHistorical(document, place))) continue;
      for (const problem of found) problems.push(problem);
    }
    return problems;
  }

  private runRule(rule: Rule, document: Document, place: Place, known: Map<Rule, Problem[]>): Problem[] {
    const options = this.settings.rules.get(rule.name)?.options ?? {};
    const run = new RuleRun(rule, document, place, options, this.settings.terms);
    try {
      rule.check(run);
    } catch (error) {
      this.onFailure(place, `the rule ${rule.name} failed, which is a bug in wikilint: ${causeOf(error)}`);
      return [];
    }
    if (!run.dependsOnPlace) known.set(rule, run.problems);
    return run.problems;
  }

  private isHistorical({ header }: Document, { name }: Place): boolean {
    const title = (header.title ?? titleOf(name, undefined).replace(/[-_]/g, ' ')).toLowerCase();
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
