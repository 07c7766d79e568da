import type { VersionFiles } from './version-files.js';

const DATA = '.data';

/** Where a title was found in any version: the versions are copies, so it is the place to look first. */
export type ImageHints = Map<string, string>;

function letters(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9]/g, '');
}

/** A version's images. Each answers to its file name and to the title in its `.data` file, caselessly. */
export class Images {
  /** Each known name in lower case, with its true spelling. */
  private readonly known = new Map<string, string>();
  private readonly unread = new Set<string>();
  private byLetters: Map<string, string> | undefined;

  constructor(
    private readonly files: VersionFiles,
    folders: readonly string[],
    private readonly hints: ImageHints,
  ) {
    for (const folder of folders) {
      for (const file of files.list(folder).files) {
        if (file.endsWith(DATA)) this.unread.add(`${folder}/${file}`);
        else this.add(file.slice(0, file.includes('.') ? file.lastIndexOf('.') : undefined));
      }
    }
  }

  /** Reads as few `.data` files as it can: a version has about as many of them as pages. */
  has(name: string): boolean {
    const key = name.toLowerCase();
    if (this.known.has(key)) return true;
    this.read(this.hints.get(key));
    if (!this.known.has(key)) this.read(this.namesake(name));
    for (const dataFile of this.unread) {
      if (this.known.has(key)) break;
      this.read(dataFile);
    }
    return this.known.has(key);
  }

  names(): string[] {
    for (const dataFile of this.unread) this.read(dataFile);
    return [...this.known.values()];
  }

  private namesake(title: string): string | undefined {
    this.byLetters ??= new Map(
      [...this.unread].map((path) => [letters(path.replace(/^.*\/|\.\w+\.data$/g, '')), path]),
    );
    return this.byLetters.get(letters(title));
  }

  private read(dataFile: string | undefined): void {
    if (dataFile === undefined || !this.unread.delete(dataFile)) return;
    const title = /^\uFEFF?title=(.*)/m.exec(this.files.text(dataFile) ?? '')?.[1]?.trim();
    if (!title) return;
    this.add(title);
    this.hints.set(title.toLowerCase(), dataFile);
  }

  private add(name: string): void {
    this.known.set(name.toLowerCase(), name);
  }
}
