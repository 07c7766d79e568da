import type { Rule } from '../rules/index.js';
import type { Document } from '../site/index.js';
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
  onProgress?: (done: number, total: number) => void;
}

export function problemsOf({ linter, rules, keep }: Job, document: Document, place: Place): Problem[] {
  const problems = linter.lint(document, place, rules);
  return keep && problems.length > 0 ? keep({ place, document, problems }) : problems;
}

/** Does `work` on each page that can be read, and records the others. */
export function mapPages<T>(job: Job, work: (document: Document, place: Place) => T): T[] {
  const { workspace, paths, notices } = job;
  const results: T[] = [];
  paths.forEach((path, index) => {
    job.onProgress?.(index, paths.length);
    notices.attempt(path, () => {
      const document = workspace.document(path);
      if (document) results.push(work(document, workspace.placeOf(path)));
      else notices.note(path, 'skipped, as it is a binary file');
    });
  });
  job.onProgress?.(paths.length, paths.length);
  return results;
}

/** One result for each page that was checked, with or without problems. */
export function checkPages(job: Job): PageResult[] {
  return mapPages(job, (document, place) => ({
    place,
    document,
    problems: problemsOf(job, document, place),
  }));
}
