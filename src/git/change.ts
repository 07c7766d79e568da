import { Workspace } from '../lint/workspace.js';
import { DiskSource } from '../sources/disk.js';
import { NO_FILES, OverlaySource } from '../sources/overlay.js';
import { changedFiles, layersOf, untrackedFiles, type BlobIds } from './changed-files.js';
import { indexFilesAround } from './index-files.js';
import type { Repository } from './repository.js';

/** The documentation before and after a change. */
export interface Change {
  before: Workspace;
  after: Workspace;
  /** The files added, edited or removed. */
  paths: string[];
}

/** The index against HEAD. */
export async function stagedChange(repository: Repository): Promise<Change> {
  const changed = await changedFiles(repository, '--cached');
  const { ids, unlikeDisk } =
    changed.size > 0
      ? await indexFilesAround(repository, changed)
      : { ids: new Map<string, string>(), unlikeDisk: [] };
  const fromGit: BlobIds = new Map(
    [...unlikeDisk, ...changed.keys()].filter((path) => ids.has(path)).map((path) => [path, ids.get(path)]),
  );
  const [staged, committed] = await layersOf(repository, fromGit, changed);
  const disk = new DiskSource();
  for (const path of ids.keys()) if (!staged.has(path)) staged.set(path, () => disk.read(path));
  const after = new Workspace(new OverlaySource(NO_FILES, staged));
  return { before: after.overlaid(committed), after, paths: [...changed.keys()] };
}

/** The working tree, untracked files included, against a commit. */
export async function changeSince(repository: Repository, base: string): Promise<Change> {
  const [changed, untracked] = await Promise.all([
    changedFiles(repository, base),
    untrackedFiles(repository),
  ]);
  for (const path of untracked) if (!changed.has(path)) changed.set(path, undefined);
  const [committed] = await layersOf(repository, changed);
  const after = new Workspace(new DiskSource());
  return { before: after.overlaid(committed), after, paths: [...changed.keys()] };
}
