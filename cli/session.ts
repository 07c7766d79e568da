import { realpathSync } from 'node:fs';
import { affectedPages } from '../src/git/affected-pages.js';
import { changeSince, stagedChange } from '../src/git/change.js';
import { newProblemsOf } from '../src/git/new-problems.js';
import { Repository } from '../src/git/repository.js';
import { findPages } from '../src/lint/find-pages.js';
import type { Job } from '../src/lint/job.js';
import { Linter } from '../src/lint/linter.js';
import { Notices } from '../src/lint/notices.js';
import { findSettingsFile, loadSettings } from '../src/lint/settings-file.js';
import { selectRules } from '../src/lint/settings.js';
import { Workspace } from '../src/lint/workspace.js';
import { DiskSource } from '../src/sources/disk.js';
import { absolute, isWithin, parentOf } from '../src/util/paths.js';
import { tuneEngineFor } from './engine-settings.js';
import { progressMeter } from './output.js';

/** The flags that say what to lint. */
export interface ScopeFlags {
  rule?: string[];
  style?: boolean;
  config?: string;
  staged?: boolean;
  since?: string;
}

/** What `check`, `fix` and `review` start from. */
export interface Session {
  job: Job;
  workingFolder: string;
  /** The paths that the user gave, if any. */
  operands: readonly string[];
  /** Set with `--staged` and `--since`. */
  repository?: Repository;
}

const DEFAULT_FOLDER = 'documentation';

export async function openSession(operands: readonly string[], flags: ScopeFlags): Promise<Session> {
  const workingFolder = absolute();
  const disk = new DiskSource();
  const fallback = disk.kindOf(absolute(DEFAULT_FOLDER)) === 'folder' ? DEFAULT_FOLDER : '.';
  const roots = (operands.length > 0 ? operands : [fallback]).map((path) => absolute(path));
  const [firstRoot = workingFolder] = roots;
  const settingsFile =
    flags.config === undefined
      ? (findSettingsFile(disk, firstRoot) ?? findSettingsFile(disk, workingFolder))
      : absolute(flags.config);
  const { settings, isIgnored } = await loadSettings(settingsFile, workingFolder);
  const notices = new Notices(workingFolder);
  const rules = selectRules(settings, { rules: flags.rule, style: flags.style });
  const linter = new Linter(settings, (place, message) => {
    notices.error(place.path, message);
  });
  const common = { linter, rules, notices, onProgress: progressMeter() };
  if (!flags.staged && flags.since === undefined) {
    const paths = findPages(disk, roots, notices).filter((path) => !isIgnored(path));
    tuneEngineFor(paths.length);
    return { job: { ...common, workspace: new Workspace(disk), paths }, workingFolder, operands };
  }
  const repository = await Repository.open(
    disk.kindOf(firstRoot) === 'file'
      ? parentOf(firstRoot)
      : disk.kindOf(firstRoot)
        ? firstRoot
        : workingFolder,
  );
  const change =
    flags.since === undefined
      ? await stagedChange(repository)
      : await changeSince(repository, await repository.mergeBase(flags.since));
  for (const root of roots)
    if (!disk.kindOf(root) && !change.paths.some((path) => isWithin(path, root)))
      notices.error(root, 'no such file or folder');
  // Git names files by their real paths.
  const realRoots = roots.map((root) => (disk.kindOf(root) ? absolute(realpathSync(root)) : root));
  const paths = affectedPages(change).filter(
    (path) => realRoots.some((root) => isWithin(path, root)) && !isIgnored(path),
  );
  return {
    job: { ...common, workspace: change.after, paths, keep: newProblemsOf(change, common) },
    workingFolder,
    operands,
    repository,
  };
}
