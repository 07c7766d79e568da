import type { Header } from '../parser/index.js';
import { addTo } from '../util/collections.js';
import type { Document } from './document.js';
import { isHiddenFolder, isPageFile, titleFromName, type VersionFiles } from './version-files.js';

/** A page that links can reach. Only its header is read, until its text is asked for. */
export class SitePage {
  readonly title: string;
  private knownDocument: Document | undefined;

  constructor(
    readonly name: string,
    readonly book: string,
    readonly header: Header,
    private readonly files: VersionFiles,
  ) {
    this.title = header.title ?? titleFromName(name);
  }

  /** Nothing if the page is past the size limit. */
  get document(): Document | undefined {
    return (this.knownDocument ??= this.files.document(this.name));
  }
}

/** To the site a blank and `_` are the same in a title, and so are `:` and `-`. */
function titleKey(title: string): string {
  return /[:_\t-\r]/.test(title) ? title.replace(/[_\t-\r]/g, ' ').replaceAll(':', '-') : title;
}

const NONE: readonly SitePage[] = [];

/** A version's pages, by title and by uuid. Every list is in the order of the books. */
export class Pages {
  readonly all: SitePage[] = [];
  private readonly byTitle = new Map<string, SitePage[]>();
  private readonly byUuid = new Map<string, SitePage[]>();
  private byLinkTitle: Map<string, SitePage[]> | undefined;

  constructor(
    private readonly files: VersionFiles,
    books: readonly string[],
  ) {
    const weightOf = (book: string): number => files.header(`${book}/index.wiki`)?.weight ?? 0;
    for (const book of books.toSorted((left, right) => weightOf(left) - weightOf(right))) {
      this.addFolder(book, book);
    }
    for (const file of files.list('').files) {
      if (file !== 'index.wiki' && isPageFile(file)) this.addFile(file, '');
    }
  }

  /** The pages that `[[title]]` may lead to: more than one only if a book has the title twice. */
  resolve(title: string): readonly SitePage[] {
    const pages = this.withTitle(title) ?? this.withLinkTitle(title);
    return pages.length > 1 ? pages.filter(({ book }) => book === pages[0]?.book) : pages;
  }

  withTitle(title: string): readonly SitePage[] | undefined {
    return this.byTitle.get(titleKey(title));
  }

  withUuid(uuid: string): readonly SitePage[] {
    return this.byUuid.get(uuid.trim().toLowerCase()) ?? NONE;
  }

  /** The site's second attempt. */
  private withLinkTitle(title: string): readonly SitePage[] {
    if (!this.byLinkTitle) {
      this.byLinkTitle = new Map();
      for (const page of this.all) {
        addTo(this.byLinkTitle, (page.header.linkTitle ?? page.title).toLowerCase(), page);
      }
    }
    return this.byLinkTitle.get(title.toLowerCase()) ?? NONE;
  }

  private addFolder(folder: string, book: string): void {
    const { files, folders } = this.files.list(folder);
    for (const file of files) if (isPageFile(file)) this.addFile(`${folder}/${file}`, book);
    for (const inner of folders) if (!isHiddenFolder(inner)) this.addFolder(`${folder}/${inner}`, book);
  }

  private addFile(name: string, book: string): void {
    const header = this.files.header(name);
    if (!header) return;
    const page = new SitePage(name, book, header, this.files);
    this.all.push(page);
    addTo(this.byTitle, titleKey(page.title), page);
    if (header.uuid) addTo(this.byUuid, header.uuid.trim().toLowerCase(), page);
  }
}
