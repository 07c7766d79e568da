import { addTo } from '../util/collections.js';
import type { Document } from './document.js';
import { isHiddenFolder, isPageFile, titleOf, type VersionFiles } from './version-files.js';

/** A page that links can reach. */
export interface SitePage {
  name: string;
  book: string;
  title: string;
  document: Document;
}

/** How the site compares titles at its first attempt. */
export function titleKey(title: string): string {
  return title.replace(/\s/g, '_').replaceAll(':', '-');
}

interface Keys {
  title: string;
  linkTitle: string;
  uuid: string | undefined;
}

const keysByDocument = new WeakMap<Document, Keys>();

function keysOf({ title, document }: SitePage): Keys {
  const known = keysByDocument.get(document);
  if (known) return known;
  const { header } = document;
  const keys = {
    title: titleKey(title),
    linkTitle: (header.linkTitle ?? title).toLowerCase(),
    uuid: header.uuid?.trim().toLowerCase(),
  };
  if (header.title !== undefined) keysByDocument.set(document, keys);
  return keys;
}

/** A version's pages, by title and by uuid. Every list is in the order of the books. */
export class Pages {
  readonly all: SitePage[] = [];
  private readonly byTitle = new Map<string, SitePage[]>();
  private readonly byLinkTitle = new Map<string, SitePage[]>();
  private readonly byUuid = new Map<string, SitePage[]>();

  constructor(
    private readonly files: VersionFiles,
    books: readonly string[],
  ) {
    const weightOf = (book: string): number => files.document(`${book}/index.wiki`)?.header.weight ?? 0;
    for (const book of books.toSorted((left, right) => weightOf(left) - weightOf(right)))
      this.addFolder(book, book);
    for (const file of files.list('').files) if (file !== 'index.wiki') this.addFile(file, '');
  }

  /** The pages that `[[title]]` may lead to: more than one only if a book has the title twice. */
  resolve(title: string): readonly SitePage[] {
    const pages = this.withTitle(title) ?? this.byLinkTitle.get(title.toLowerCase()) ?? [];
    return pages.length > 1 ? pages.filter(({ book }) => book === pages[0]?.book) : pages;
  }

  withTitle(title: string): readonly SitePage[] | undefined {
    return this.byTitle.get(titleKey(title));
  }

  withUuid(uuid: string): readonly SitePage[] {
    return this.byUuid.get(uuid.trim().toLowerCase()) ?? [];
  }

  private addFolder(folder: string, book: string): void {
    const { files, folders } = this.files.list(folder);
    for (const file of files) this.addFile(`${folder}/${file}`, book);
    for (const inner of folders) if (!isHiddenFolder(inner)) this.addFolder(`${folder}/${inner}`, book);
  }

  private addFile(name: string, book: string): void {
    const document = isPageFile(name) ? this.files.document(name) : undefined;
    if (!document) return;
    const page = { name, book, title: titleOf(name, document.header.title), document };
    const keys = keysOf(page);
    this.all.push(page);
    addTo(this.byTitle, keys.title, page);
    addTo(this.byLinkTitle, keys.linkTitle, page);
    if (keys.uuid) addTo(this.byUuid, keys.uuid, page);
  }
}
