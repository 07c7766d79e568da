import { realpathSync } from 'node:fs';
import { absolute, repositoryRootOf, workingCopyRootOf } from '../disk/disk.js';
import { MissingProgram, runProgram } from '../disk/programs.js';
import { causeOf, InputError } from '../util/errors.js';
import { relativeTo } from '../util/paths.js';

/** These would change what a pathspec or a diff means. All other variables pass, as hooks and containers rely on them. */
const WITHHELD = /^GIT_(?:\w+_PATHSPECS|DIFF_OPTS)$/;

export const DEEPEN = "run 'git fetch --unshallow', or set 'fetch-depth: 0' in actions/checkout";
const NO_GIT = 'Git is not installed, or not on the PATH.';

/** A user's configuration must not change what a diff looks like. */
export const PLAIN_DIFF = ['--no-ext-diff', '--no-textconv', '--no-color', '--no-relative'];

function git(folder: string, args: readonly string[], input?: string): Promise<Buffer> {
  const environment = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !WITHHELD.test(name)),
  );
  if (environment.GIT_DIR) environment.GIT_DIR = absolute(environment.GIT_DIR);
  if (environment.GIT_WORK_TREE) environment.GIT_WORK_TREE = absolute(environment.GIT_WORK_TREE);
  return runProgram('git', args, { folder, environment, input });
}

function failureOf(error: unknown): string {
  return error instanceof MissingProgram ? NO_GIT : `Git says: ${causeOf(error)}`;
}

/** The fields of output that git wrote with `-z`. */
export function fields(output: string): string[] {
  return output.split('\0').slice(0, -1);
}

export class Repository {
  private constructor(readonly root: string) {}

  /** `inSubversion` says what to do instead in a Subversion working copy. */
  static async open(folder: string, inSubversion: string): Promise<Repository> {
    const real = absolute(realpathSync(folder));
    if (workingCopyRootOf(real) !== undefined) {
      throw new InputError(`this is a Subversion working copy; ${inSubversion}`);
    }
    // With GIT_DIR set, as in the hook of a linked worktree, git takes any folder that it is asked in for the top.
    const root = process.env.GIT_WORK_TREE ? undefined : repositoryRootOf(real);
    if (root !== undefined) return new Repository(root);
    try {
      const top = await git(process.env.GIT_DIR ? absolute() : folder, ['rev-parse', '--show-toplevel']);
      return new Repository(absolute(top.toString().replace(/\r?\n$/, '')));
    } catch (error) {
      throw new InputError(`this needs a git repository; run it inside one. ${failureOf(error)}`);
    }
  }

  /** Git's name for a file on disk, by whatever links it was reached. */
  nameOf(path: string): string {
    return relativeTo(this.root, absolute(realpathSync(path)));
  }

  async run(args: string[], input?: string): Promise<string> {
    return (await this.bytes(args, input)).toString();
  }

  private async bytes(args: string[], input?: string): Promise<Buffer> {
    try {
      return await git(this.root, args, input);
    } catch (error) {
      // In a repository that it distrusts, `git diff` prints its usage. This command names the cause.
      const cause = await git(this.root, ['rev-parse', '--git-dir']).then(
        () => error,
        (refusal: unknown) => refusal,
      );
      throw new InputError(`git ${args.find((arg) => arg[0] !== '-') ?? ''} failed. ${failureOf(cause)}`);
    }
  }

  /** The path of a file or folder that git keeps, such as `hooks`. */
  async ownPath(name: string): Promise<string> {
    return absolute(this.root, (await this.run(['rev-parse', '--git-path', name])).replace(/\r?\n$/, ''));
  }

  async isShallow(): Promise<boolean> {
    return (await this.ask(['rev-parse', '--is-shallow-repository'])) === 'true';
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
    const isShallow = await this.isShallow();
    if (!commit) {
      throw new InputError(
        `git knows no commit '${ref}'; check its spelling or fetch it${isShallow ? `. This clone is shallow: ${DEEPEN}` : ''}.`,
      );
    }
    throw new InputError(
      isShallow
        ? `this shallow clone lacks the merge base with '${ref}'; ${DEEPEN}.`
        : `HEAD has no merge base with '${ref}'; name a commit that shares its history.`,
    );
  }

  /** Reads many blobs in one process. */
  async blobs(ids: readonly string[]): Promise<Map<string, Buffer>> {
    const blobs = new Map<string, Buffer>();
    if (ids.length === 0) return blobs;
    const output = await this.bytes(['cat-file', '--batch'], `${[...new Set(ids)].join('\n')}\n`);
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
