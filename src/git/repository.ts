import { realpathSync } from 'node:fs';
import type { SimpleGit } from 'simple-git';
import { absolute, repositoryRootOf } from '../disk/disk.js';
import { causeOf, InputError } from '../util/errors.js';
import { relativeTo } from '../util/paths.js';

/**
 * simple-git drops git's variables unless they are named. `git commit -a` hands a hook its index in
 * GIT_INDEX_FILE; the others say where the repository is, who commits, and which configuration holds.
 */
const PASSED_ON =
  `INDEX_FILE DIR WORK_TREE COMMON_DIR OBJECT_DIRECTORY ALTERNATE_OBJECT_DIRECTORIES CEILING_DIRECTORIES
  AUTHOR_NAME AUTHOR_EMAIL AUTHOR_DATE COMMITTER_NAME COMMITTER_EMAIL COMMITTER_DATE
  CONFIG_GLOBAL CONFIG_SYSTEM CONFIG_NOSYSTEM`
    .split(/\s+/)
    .map((name) => `GIT_${name}`);

const NO_GIT = 'Git is not installed, or not on the PATH.';

/** A user's configuration must not change what a diff looks like. */
export const PLAIN_DIFF = ['--no-ext-diff', '--no-textconv', '--no-color', '--no-relative'];

async function withGit<T>(
  folder: string,
  input: string | undefined,
  use: (git: SimpleGit) => Promise<T>,
): Promise<T> {
  const { simpleGit } = await import('simple-git');
  const git = simpleGit({
    baseDir: folder,
    allowEnvironment: PASSED_ON,
    completion: { onClose: true, onExit: false },
    // By default it takes a silent failure for a success.
    errors: (error, { exitCode }) =>
      error ?? (exitCode === 0 ? undefined : new Error(`it ended with status ${exitCode}`)),
    input: () => input,
  });
  // It waits 50 ms more for a command that has printed nothing, though the output is closed by then.
  git.outputHandler((_command, stdout) => stdout.once('end', () => stdout.emit('data', Buffer.alloc(0))));
  return use(git);
}

function failureOf(error: unknown): string {
  const cause = causeOf(error).trim();
  return cause.includes('spawn git ENOENT') ? NO_GIT : `Git says: ${cause}`;
}

/** The fields of output that git wrote with `-z`. */
export function fields(output: string): string[] {
  return output.split('\0').slice(0, -1);
}

export class Repository {
  private constructor(readonly root: string) {}

  static async open(folder: string): Promise<Repository> {
    // Starting git only to ask for this would take a twentieth of the hook's time.
    const root =
      (process.env.GIT_DIR ?? process.env.GIT_WORK_TREE)
        ? undefined
        : repositoryRootOf(absolute(realpathSync(folder)));
    if (root !== undefined) return new Repository(root);
    try {
      const top = await withGit(folder, undefined, (git) => git.raw(['rev-parse', '--show-toplevel']));
      return new Repository(absolute(top.replace(/\r?\n$/, '')));
    } catch (error) {
      throw new InputError(`this needs a git repository; run it inside one. ${failureOf(error)}`);
    }
  }

  /** Git's name for a file on disk, by whatever links it was reached. */
  nameOf(path: string): string {
    return relativeTo(this.root, absolute(realpathSync(path)));
  }

  async run(args: string[], input?: string): Promise<string> {
    try {
      return await withGit(this.root, input, (git) => git.raw(args));
    } catch (error) {
      throw new InputError(`git ${args.find((arg) => arg[0] !== '-') ?? ''} failed. ${failureOf(error)}`);
    }
  }

  /** The first line of the output, or nothing if the command fails. */
  async ask(args: string[]): Promise<string | undefined> {
    return (await this.run(args).catch(() => undefined))?.split('\n')[0];
  }

  async commitOf(ref: string): Promise<string | undefined> {
    return ref.startsWith('-')
      ? undefined
      : this.ask(['rev-parse', '--verify', '--quiet', `${ref}^{commit}`]);
  }

  /** Where `head` left `ref`. Before the first commit, HEAD stands for the empty tree. */
  async mergeBase(ref: string, head = 'HEAD'): Promise<string> {
    const commit = await this.commitOf(ref);
    if (!commit && ref === 'HEAD') return (await this.run(['hash-object', '-t', 'tree', '/dev/null'])).trim();
    // This throws if git cannot run here at all, which is then the cause to tell.
    if (!commit) await this.run(['rev-parse', '--git-dir']);
    const base = commit && (await this.ask(['merge-base', commit, head]));
    if (base) return base;
    const isShallow = (await this.ask(['rev-parse', '--is-shallow-repository'])) === 'true';
    const deepen = "run 'git fetch --unshallow', or set 'fetch-depth: 0' in actions/checkout";
    if (!commit) {
      throw new InputError(
        `git knows no commit '${ref}'; check its spelling or fetch it${isShallow ? `. This clone is shallow: ${deepen}` : ''}.`,
      );
    }
    throw new InputError(
      isShallow
        ? `this shallow clone lacks the merge base with '${ref}'; ${deepen}.`
        : `HEAD has no merge base with '${ref}'; name a commit that shares its history.`,
    );
  }

  /** Reads many blobs in one process. */
  async blobs(ids: readonly string[]): Promise<Map<string, Buffer>> {
    const blobs = new Map<string, Buffer>();
    if (ids.length === 0) return blobs;
    const output = (await withGit(this.root, `${[...new Set(ids)].join('\n')}\n`, (git) =>
      git.binaryCatFile(['--batch']),
    )) as Buffer;
    for (let at = 0; at < output.length;) {
      const headerEnd = output.indexOf('\n', at);
      const [id = '', type, size] = output.toString('latin1', at, headerEnd).split(' ');
      if (type !== 'blob') {
        throw new InputError(`git cannot read the object ${id}; run 'git fetch' or 'git fsck'.`);
      }
      at = headerEnd + Number(size) + 2;
      blobs.set(id, output.subarray(headerEnd + 1, at - 1));
    }
    return blobs;
  }
}
