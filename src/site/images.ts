import { remembered } from '../util/collections.js';
import type { VersionFiles } from './version-files.js';

const DATA = '.data';

/** An image, or the `.data` file beside one. */
interface ImageFile {
  folder: string;
  file: string;
}

/** The file that answered to a name in any version. The versions are copies, so it is the place to look first. */
export type ImageHints = Map<string, ImageFile>;

interface Index {
  /** In lower case. It gains the titles as `.data` files are read. */
  byName: Map<string, ImageFile>;
  /** The `.data` files by the letters of their image's name, which most titles share. */
  byLetters: Map<string, ImageFile>;
  unread: ImageFile[];
}

function withoutExtension(file: string): string {
  return file.includes('.') ? file.slice(0, file.lastIndexOf('.')) : file;
}

function letters(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9]/g, '');
}

/** A version's images. Each answers to its file name and to the title in its `.data` file, caselessly. */
export class Images {
  private readonly filesByFolder: Map<string, Set<string>>;
  private readonly titles = new Map<string, string | undefined>();
  private index: Index | undefined;
  private allNames: string[] | undefined;

  constructor(
    private readonly files: VersionFiles,
    folders: readonly string[],
    private readonly hints: ImageHints,
  ) {
    this.filesByFolder = new Map(folders.map((folder) => [folder, new Set(files.list(folder).files)]));
  }

  /** Reads as few `.data` files as it can: a version has about as many of them as pages. */
  has(name: string): boolean {
    const usualFile = `${name}.png`;
    for (const files of this.filesByFolder.values()) if (files.has(usualFile)) return true;
    const key = name.toLowerCase();
    const hint = this.hints.get(key);
    if (
      hint &&
      this.filesByFolder.get(hint.folder)?.has(hint.file) &&
      this.nameOf(hint)?.toLowerCase() === key
    ) {
      return true;
    }
    const found = this.search(key);
    if (found) this.hints.set(key, found);
    return found !== undefined;
  }

  names(): readonly string[] {
    if (this.allNames) return this.allNames;
    const names = this.all().flatMap((image) => this.nameOf(image) ?? []);
    return (this.allNames = [...new Map(names.map((name) => [name.toLowerCase(), name])).values()]);
  }

  private all(): ImageFile[] {
    return [...this.filesByFolder].flatMap(([folder, files]) => [...files].map((file) => ({ folder, file })));
  }

  private search(key: string): ImageFile | undefined {
    const { byName, byLetters, unread } = (this.index ??= this.buildIndex());
    const namesake = byName.has(key) ? undefined : byLetters.get(letters(key));
    if (namesake && this.nameOf(namesake)?.toLowerCase() === key) return namesake;
    while (!byName.has(key)) {
      const dataFile = unread.pop();
      if (!dataFile) break;
      const title = this.nameOf(dataFile);
      if (title) byName.set(title.toLowerCase(), dataFile);
    }
    return byName.get(key);
  }

  private buildIndex(): Index {
    const index: Index = { byName: new Map(), byLetters: new Map(), unread: [] };
    for (const image of this.all()) {
      const name = withoutExtension(image.file);
      if (!image.file.endsWith(DATA)) index.byName.set(name.toLowerCase(), image);
      else {
        index.byLetters.set(letters(withoutExtension(name)), image);
        index.unread.push(image);
      }
    }
    return index;
  }

  private nameOf({ folder, file }: ImageFile): string | undefined {
    if (!file.endsWith(DATA)) return withoutExtension(file);
    return remembered(this.titles, `${folder}/${file}`, (path) =>
      /^\uFEFF?title=(.*)/m.exec(this.files.text(path) ?? '')?.[1]?.trim(),
    );
  }
}
