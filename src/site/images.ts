import { oncePer } from '../util/collections.js';
import type { ImageFile, Numbering, SharedNames } from './shared-names.js';
import type { VersionFiles } from './version-files.js';

const DATA = '.data';
const TITLE_LINE = /^\uFEFF?title=(.*)/m;

function withoutExtension(file: string): string {
  return file.replace(/\.[^.]*$/, '');
}

/** The numbers of the images among a folder's files. Versions share their listings, so each is gone through once. */
const imageNumbers = oncePer((names: Numbering) =>
  oncePer((files: readonly string[]) =>
    files.filter((file) => !file.endsWith(DATA)).map((file) => names.numberOf(withoutExtension(file))),
  ),
);

/** A version's images. Each answers to its file name and to the title in its `.data` file, caselessly. */
export class Images {
  /** By the numbers of the names. It gains the titles as `.data` files are read. */
  private readonly known: (true | undefined)[] = [];
  private unread: ImageFile[] | undefined;
  private allNames: string[] | undefined;

  constructor(
    private readonly files: VersionFiles,
    private readonly folders: readonly string[],
    private readonly shared: SharedNames,
  ) {
    const numbersIn = imageNumbers(shared.images);
    for (const folder of folders) {
      for (const number of numbersIn(files.list(folder).files)) this.known[number] = true;
    }
  }

  /** Reads as few `.data` files as it can: a version has about as many of them as pages. */
  has(name: string): boolean {
    const number = this.shared.images.numberOf(name);
    if (this.known[number]) return true;
    const likely =
      this.unread?.length === 0 ? undefined : (this.shared.imageHints.get(number) ?? this.namesake(name));
    if (likely && this.folders.includes(likely.folder)) this.learnTitle(likely);
    while (!this.known[number]) {
      const next = (this.unread ??= this.all().filter(({ file }) => file.endsWith(DATA))).pop();
      if (!next) return false;
      this.learnTitle(next);
    }
    return true;
  }

  names(): readonly string[] {
    if (this.allNames) return this.allNames;
    const names = this.all().flatMap((image) =>
      image.file.endsWith(DATA) ? (this.titleIn(image) ?? []) : withoutExtension(image.file),
    );
    return (this.allNames = [...new Map(names.map((name) => [name.toLowerCase(), name])).values()]);
  }

  private all(): ImageFile[] {
    return this.folders.flatMap((folder) => this.files.list(folder).files.map((file) => ({ folder, file })));
  }

  /** An uploaded image is usually named after its title. */
  private namesake(title: string): ImageFile | undefined {
    const file = `${title.replaceAll(' ', '_')}.png${DATA}`;
    const folder = this.folders.find((other) => this.files.list(other).files.includes(file));
    return folder === undefined ? undefined : { folder, file };
  }

  private learnTitle(data: ImageFile): void {
    const title = this.titleIn(data);
    if (!title) return;
    const number = this.shared.images.numberOf(title);
    this.known[number] = true;
    this.shared.imageHints.set(number, data);
  }

  private titleIn({ folder, file }: ImageFile): string | undefined {
    return TITLE_LINE.exec(this.files.text(`${folder}/${file}`) ?? '')?.[1]?.trim();
  }
}
