import { absolute, DiskSource } from '../src/disk/disk.js';
import { findSettingsFile, loadSettings } from '../src/disk/settings-file.js';
import type { Repository } from '../src/git/repository.js';
import type { Job } from '../src/lint/job.js';
import { Linter } from '../src/lint/linter.js';
import { selectRules } from '../src/settings/settings.js';
import { findPages } from '../src/workspace/find-pages.js';
import { Notices } from '../src/workspace/notices.js';
import { Workspace } from '../src/workspace/workspace.js';
import { scopeToChange } from './change-scope.js';
import { progressMeter } from './output.js';

/** The flags that say what to lint. */
export interface ScopeFlags {
  rule?: string[];
  style?: boolean;
  deliberate?: boolean;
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

/** `beforeReading` runs once the modules are loaded, and before the folders are walked. */
export async function openSession(
  operands: readonly string[],
  flags: ScopeFlags,
  beforeReading?: () => void,
): Promise<Session> {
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
  const base: Job = {
    workspace: new Workspace(disk),
    places: [],
    linter,
    rules,
    notices,
    deliberate: flags.deliberate,
    onProgress: progressMeter(),
  };
  const isChange = flags.staged === true || flags.since !== undefined;
  const change = isChange ? await scopeToChange(base, roots, flags.since) : undefined;
  beforeReading?.();
  const job = change?.job ?? { ...base, places: findPages(base.workspace, roots, notices) };
  const places = job.places.filter(({ path }) => !isIgnored(path));
  return { job: { ...job, places }, workingFolder, operands, repository: change?.repository };
}
