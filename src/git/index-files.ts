import { Workspace } from '../lint/workspace.js';
import { NO_FILES, OverlaySource } from '../sources/overlay.js';
import { ancestry, childOf, isWithin, parentOf, relativeTo } from '../util/paths.js';
import { isRegularFile, type BlobIds } from './changed-files.js';
import { fields, type Repository } from './repository.js';

export interface IndexFiles {
  /** The blob of each file. */
  ids: Map<string, string>;
  /** The files whose working copy may differ from the index. The others can be read from disk, which is faster. */
  unlikeDisk: Set<string>;
}

/** Past this many paths, listing the whole index is faster than matching them. */
const MAX_PATHSPECS = 200;

function pathspecs(repository: Repository, paths: readonly string[]): string[] {
  return paths.length > MAX_PATHSPECS
    ? []
    : paths.map((path) => `:(literal)${relativeTo(repository.root, path)}`);
}

async function list(repository: Repository, paths: readonly string[]): Promise<IndexFiles> {
  const files: IndexFiles = { ids: new Map(), unlikeDisk: new Set() };
  for (const entry of fields(
    await repository.run(['ls-files', '-z', '--stage', '-v', '--', ...pathspecs(repository, paths)]),
  )) {
    const tab = entry.indexOf('\t');
    const [tag, mode, id = ''] = entry.slice(0, tab).split(' ');
    const path = childOf(repository.root, entry.slice(tab + 1));
    if (isRegularFile(mode)) files.ids.set(path, id);
    // Git does not watch a file that is assumed unchanged or outside a sparse checkout.
    if (tag !== 'H') files.unlikeDisk.add(path);
  }
  return files;
}

async function listWithEdits(repository: Repository, paths: readonly string[]): Promise<IndexFiles> {
  const [files, edited] = await Promise.all([
    list(repository, paths),
    repository.run(['diff-files', '--name-only', '-z', '--', ...pathspecs(repository, paths)]),
  ]);
  for (const name of fields(edited)) files.unlikeDisk.add(childOf(repository.root, name));
  return files;
}

/** The part of the index that a change can affect: the versions that it touches, and what marks them as versions. */
export async function indexFilesAround(repository: Repository, changed: BlobIds): Promise<IndexFiles> {
  const folders = new Set([...changed.keys()].map(parentOf));
  const ancestors = new Set(
    [...folders].flatMap(ancestry).filter((folder) => isWithin(folder, repository.root)),
  );
  const markers = [...ancestors].flatMap((folder) => [
    childOf(folder, 'versions'),
    childOf(folder, '_templates'),
  ]);
  const { ids } = await list(repository, markers);
  const skeleton = new Workspace(
    new OverlaySource(NO_FILES, new Map([...ids.keys()].map((path) => [path, () => undefined]))),
  );
  const versions = [...new Set([...folders].map((folder) => skeleton.versionFolderOf(folder)))].filter(
    (folder) => folder !== undefined,
  );
  const loose = [...changed.keys()].filter((path) => !versions.some((version) => isWithin(path, version)));
  const files = await listWithEdits(repository, [...markers, ...versions, ...loose]);
  // A new version is compared with the one that it copies, which stands beside it.
  const isAdded = (path: string): boolean => changed.has(path) && changed.get(path) === undefined;
  const isNew = (version: string): boolean =>
    [...files.ids.keys()].every(
      (path) => !isWithin(path, version) || !path.endsWith('.wiki') || isAdded(path),
    );
  return versions.some(isNew) ? listWithEdits(repository, [repository.root]) : files;
}
