import { groupBy, oncePer } from '../util/collections.js';
import type { ImageFile, Numbering, SharedNames } from './shared-names.js';
import { isDataFile, type VersionFiles } from './version-files.js';

const TITLE_LINE = /^\uFEFF?title=(.*)/m;
const IMAGE_OPENER = '[[Image:';
const IMAGE_LINK = /\[\[Image:[^|\]]*/g;
/** How much of its title a file's name usually starts with. */
const LIKELY_PART = 2 / 3;

function withoutExtension(file: string): string {
  const dot = file.lastIndexOf('.');
  return dot < 0 ? file : file.slice(0, dot);
}

const setOf = oncePer((files: readonly string[]) => new Set(files));

/** The numbers of the images among a folder's files. Versions share their listings, so each is gone through once. */
const imageNumbers = oncePer((names: Numbering) =>
  oncePer((files: readonly string[]) =>
    files.filter((file) => !isDataFile(file)).map((file) => names.numberOf(withoutExtension(file))),
  ),
);

/** A version's images. Each answers to its file name and to the title in its `.data` file, caselessly. */
export class Images {
  /** By the numbers of the names. It gains the titles as `.data` files are read. */
  private readonly known: (true | undefined)[] = [];
  private knownFiles: ImageFile[] | undefined;
  private unread: ImageFile[] | undefined;
  private allNames: string[] | undefined;
  private readonly titleIn = oncePer(({ folder, file }: ImageFile) =>
    TITLE_LINE.exec(this.files.text(`${folder}/${file}`) ?? '')?.[1]?.trim(),
  );

  constructor(
    private readonly files: VersionFiles,
    private readonly folders: readonly string[],
    private readonly shared: SharedNames,
    private readonly textsAtHand: () => string[],
  ) {
    const numbersIn = imageNumbers(shared.images);
    for (const folder of folders) {
      for (const number of numbersIn(files.list(folder).files)) this.known[number] = true;
    }
  }

  /** Reads as few `.data` files as it can: a version has about as many of them as pages. */
  has(name: string): boolean {
    const number = this.shared.images.numberOf(name);
    return this.known[number] ?? this.findTitle(name, number);
  }

  names(): readonly string[] {
    if (this.allNames) return this.allNames;
    const names = this.all.flatMap((image) =>
      isDataFile(image.file) ? (this.titleIn(image) ?? []) : withoutExtension(image.file),
    );
    return (this.allNames = [...new Map(names.map((name) => [name.toLowerCase(), name])).values()]);
  }

  private findTitle(title: string, number: number): boolean {
    if (this.likelyFiles(title, number).some((data) => this.learnTitle(data) === number)) return true;
    const unread = (this.unread ??= this.dataFilesLikeliestLast());
    for (let data = unread.pop(); data; data = unread.pop()) {
      if (this.learnTitle(data) === number) return true;
    }
    return false;
  }

  /** An image that one page calls by its file name is seldom called by its title on another, so its file can wait. */
  private dataFilesLikeliestLast(): ImageFile[] {
    const called = new Set(this.textsAtHand().flatMap((text) => text.match(IMAGE_LINK) ?? []));
    const groups = groupBy(
      this.all.filter(({ file }) => isDataFile(file)),
      ({ file }) => called.has(IMAGE_OPENER + withoutExtension(withoutExtension(file))),
    );
    return [...(groups.get(true) ?? []), ...(groups.get(false) ?? [])];
  }

  private get all(): ImageFile[] {
    return (this.knownFiles ??= this.folders.flatMap((folder) =>
      this.files.list(folder).files.map((file) => ({ folder, file })),
    ));
  }

  /** The file that gave the title in another version; else, until the full search starts, those named much like it. */
  private likelyFiles(title: string, number: number): ImageFile[] {
    const hint = this.shared.imageHints.get(number);
    if (
      hint &&
      this.folders.includes(hint.folder) &&
      setOf(this.files.list(hint.folder).files).has(hint.file)
    ) {
      return [hint];
    }
    if (this.unread) return [];
    const start = title.slice(0, Math.ceil(title.length * LIKELY_PART)).replaceAll(' ', '_');
    return this.all.filter(({ file }) => file.startsWith(start) && isDataFile(file));
  }

  /** Gives the title's number. */
  private learnTitle(data: ImageFile): number | undefined {
    const title = this.titleIn(data);
    if (!title) return undefined;
    const number = this.shared.images.numberOf(title);
    this.known[number] = true;
    this.shared.imageHints.set(number, data);
    return number;
  }
}
