import type { Rule } from '../rules/index.js';
import type { Document } from '../site/index.js';
import { addTo } from '../util/collections.js';
import type { Linter } from './linter.js';
import type { Notices } from './notices.js';
import type { PageResult, Place, Problem } from './problem.js';
import type { Workspace } from './workspace.js';

/** Which pages to lint, and how. */
export interface Job {
  workspace: Workspace;
  linter: Linter;
  rules: readonly Rule[];
  paths: readonly string[];
  notices: Notices;
  /** Narrows a page's problems, for instance to those that a change brings. */
  keep?: (result: PageResult) => Problem[];
  onProgress?: (activity: string, done: number, total: number) => void;
}

export function keptOf({ keep }: Job, result: PageResult): Problem[] {
  return keep && result.problems.length > 0 ? keep(result) : result.problems;
}

export function checkPage(job: Job, document: Document, place: Place): PageResult {
  const result = { place, document, problems: job.linter.lint(document, place, job.rules) };
  result.problems = keptOf(job, result);
  return result;
}

/** A page of the job, and its position among them. */
interface Entry {
  place: Place;
  index: number;
}

/** Groups the job's pages by their text, and records those that cannot be read. */
function copiesOf({ workspace, paths, notices, onProgress }: Job): Map<Document, Entry[]> {
  const byName = new Map<string, Entry[]>();
  paths.forEach((path, index) => {
    const place = notices.attempt(path, () => workspace.placeOf(path));
    if (place) addTo(byName, place.name, { place, index });
  });
  const copies = new Map<Document, Entry[]>();
  let done = 0;
  const read = (entry: Entry): void => {
    const { path } = entry.place;
    onProgress?.('Reading', done++, paths.length);
    notices.attempt(path, () => {
      const document = workspace.document(path);
      if (document) addTo(copies, document, entry);
      else notices.note(path, 'skipped, as it is a binary file');
    });
  };
  // A file that equals the one before it is read fastest, so each page is read in all versions in turn.
  for (const namesakes of byName.values()) namesakes.forEach(read);
  return copies;
}

/** Does `work` on each page that can be read. All copies of a text are taken together, so that its tree can go. */
export function mapPages<T>(job: Job, work: (document: Document, place: Place) => T): T[] {
  const { paths, notices, onProgress } = job;
  const results = new Array<T | undefined>(paths.length).fill(undefined);
  let done = 0;
  copiesOf(job).forEach((entries, document) => {
    onProgress?.('Checking', done, paths.length);
    for (const { place, index } of entries)
      results[index] = notices.attempt(place.path, () => work(document, place));
    document.release();
    done += entries.length;
  });
  onProgress?.('Checking', paths.length, paths.length);
  return results.filter((result) => result !== undefined);
}

/** One result for each page that was checked, with or without problems. */
export function checkPages(job: Job): PageResult[] {
  return mapPages(job, (document, place) => checkPage(job, document, place));
}
