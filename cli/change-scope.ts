import { realpathSync } from 'node:fs';
import { absolute } from '../src/disk/disk.js';
import { affectedPages } from '../src/git/affected-pages.js';
import { changeSince, stagedChange } from '../src/git/change.js';
import { newProblemsOf } from '../src/git/new-problems.js';
import { Repository } from '../src/git/repository.js';
import type { Job } from '../src/lint/job.js';
import { ancestry, isWithin } from '../src/util/paths.js';

/** Narrows a job on the disk to what a change below `roots` brings: the one since a ref, or else the staged one. */
export async function scopeToChange(
  job: Job,
  roots: readonly string[],
  since: string | undefined,
): Promise<{ job: Job; repository: Repository }> {
  const disk = job.workspace.source;
  const nearestFolder = ancestry(roots[0] ?? absolute()).find((folder) => disk.kindOf(folder) === 'folder');
  const repository = await Repository.open(nearestFolder ?? absolute());
  const change = await (since === undefined
    ? stagedChange(repository)
    : changeSince(repository, await repository.mergeBase(since)));
  const realRoots = roots.map((root) => {
    // Git names files by their real paths.
    if (disk.kindOf(root)) return absolute(realpathSync(root));
    if (!change.paths.some((path) => isWithin(path, root))) job.notices.error(root, 'no such file or folder');
    return root;
  });
  const paths = affectedPages(change).filter((path) => realRoots.some((root) => isWithin(path, root)));
  const places = paths.map((path) => change.after.placeOf(path));
  return { job: { ...job, workspace: change.after, places, keep: newProblemsOf(change, job) }, repository };
}
