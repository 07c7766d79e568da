import type { Span, Tree } from '../parser/index.js';
import type { Page, Rule, RuleOptions, Verdict } from '../rules/index.js';

import { STANDARD_TEMPLATES, type Document, type Site, type Templates } from '../site/index.js';
import type { Place } from './place.js';
import type { Problem } from './problem.js';
import type { Settings } from './settings.js';
import { aroundTraps } from './traps.js';

/** Nobody mends more than this by hand, and listing them all would take longer than finding them. */
const MAX_UNFIXABLE = 10_000;
const SUBJECT_LENGTH = 200;

/** The rules' view of one page. It notes whether a rule looked beyond the text. */
export class RuleRun implements Page {
  readonly text: string;
  readonly tree: Tree;
  readonly terms: Page['terms'];
  /** These two tell of the last rule that was run. */
  problems: Problem[] = [];
  dependsOnPlace = false;
  private rule: Rule | undefined;
  private unfixable = 0;

  constructor(
    readonly document: Document,
    private readonly place: Place,
    private readonly settings: Settings,
  ) {
    this.text = document.text;
    this.tree = document.tree;
    this.terms = settings.terms;
  }

  run(rule: Rule): void {
    this.rule = rule;
    if (this.problems.length > 0) this.problems = [];
    this.dependsOnPlace = false;
    this.unfixable = 0;
    rule.check(this);
  }

  get options(): RuleOptions {
    return this.settings.rules.get(this.rule?.name ?? '')?.options ?? {};
  }

  get name(): string {
    this.dependsOnPlace = true;
    return this.place.name;
  }

  get served(): boolean {
    this.dependsOnPlace = true;
    return this.place.served;
  }

  get site(): Site | undefined {
    this.dependsOnPlace = true;
    return this.place.served ? this.place.version?.site : undefined;
  }

  get templates(): Templates {
    this.dependsOnPlace = true;
    return this.place.version?.site.templates ?? STANDARD_TEMPLATES;
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  report({ start, end }: Span, { message, fix, doubtful, subject }: Verdict): void {
    if (!fix && ++this.unfixable > MAX_UNFIXABLE) return;
    const isLast = !fix && this.unfixable === MAX_UNFIXABLE;
    const { name, severity } = this.rule as Rule;
    this.problems.push({
      rule: name,
      severity: doubtful && severity === 'error' ? 'warning' : severity,
      start,
      end,
      message: isLast
        ? `${message} This is the limit of ${MAX_UNFIXABLE} such findings on a page; any more are not listed.`
        : message,
      subject: subject ?? this.text.slice(start, Math.min(end, start + SUBJECT_LENGTH)),
      fix: fix && aroundTraps(this.tree, fix),
    });
  }
}
