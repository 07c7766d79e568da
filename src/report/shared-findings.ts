import type { Finding } from '../lint/finding.js';
import { compareText, countIn, groupBy } from '../util/collections.js';
import { baseName, parentOf } from '../util/paths.js';
import { trunkThenNewest } from '../util/version-order.js';
import type { PageReport } from './report.js';

export interface ShownFinding {
  page: PageReport;
  finding: Finding;
  /** The other versions that have it too. */
  alsoIn: string[];
}

function versionOf({ versionFolder }: PageReport): string {
  return baseName(versionFolder ?? '');
}

function mergeCopies(copies: PageReport[]): ShownFinding[] {
  const [only] = copies;
  if (only && copies.length === 1) {
    return only.findings.map((finding) => ({ page: only, finding, alsoIn: [] }));
  }
  const shown = new Map<string, ShownFinding>();
  for (const page of copies.sort((left, right) => trunkThenNewest(versionOf(left), versionOf(right)))) {
    const repeats = new Map<string, number>();
    for (const finding of page.findings) {
      const { rule, message, line, column } = finding;
      const likeness = `${rule} ${message} ${column} ${page.text.line(line).slice(Math.max(0, column - 40), column + 40)}`;
      const key = `${countIn(repeats, likeness)} ${likeness}`;
      const first = shown.get(key);
      if (first) first.alsoIn.push(versionOf(page));
      else shown.set(key, { page, finding, alsoIn: [] });
    }
  }
  return [...shown.values()];
}

/** Each finding once, however many versions share it, in the order of the paths. */
export function distinctFindings(pages: readonly PageReport[]): ShownFinding[] {
  const copies = groupBy(pages, ({ versionFolder, name, path }) =>
    versionFolder === undefined ? path : `${parentOf(versionFolder)}\0${name}`,
  );
  return [...copies.values()]
    .flatMap(mergeCopies)
    .sort((left, right) => (left.page === right.page ? 0 : compareText(left.page.path, right.page.path)));
}
