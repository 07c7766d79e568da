import {
  DocumentPool,
  isServed,
  isTemplateFile,
  SharedNames,
  Site,
  type Document,
  type VersionFiles,
} from '../site/index.js';
import { OverlaySource, type Layer } from '../sources/overlay.js';
import { emptyListing, type Source } from '../sources/source.js';
import { remembered } from '../util/collections.js';
import { unlessRefused } from '../util/errors.js';
import { baseName, childOf, parentOf, relativeTo } from '../util/paths.js';
import { headerInOpening } from './opening-header.js';
import type { Place, Version } from './problem.js';

interface Roots {
  /** The nearest folder whose parent holds the `versions` file. */
  listed: string | undefined;
  /** The outermost folder that holds `_templates`. */
  templated: string | undefined;
}

const NO_ROOTS: Roots = { listed: undefined, templated: undefined };

/** The pages of a source, each read once, and the versions that they belong to. */
export class Workspace {
  private readonly documents = new Map<string, Document>();
  private readonly roots = new Map<string, Roots>();
  private readonly versions = new Map<string, Version>();
  private readonly sharedNames = new SharedNames();

  constructor(
    readonly source: Source,
    readonly pool = new DocumentPool(),
  ) {}

  /** Nothing for a binary file. Throws an `InputError` for one that cannot be read. */
  document(path: string): Document | undefined {
    const known = this.documents.get(path);
    if (known) return known;
    const content = this.source.read(path);
    const document = content && this.pool.documentOf(content);
    if (document) this.documents.set(path, document);
    return document;
  }

  /** Nothing for a file that is missing, binary or unreadable. */
  readable(path: string): Document | undefined {
    return this.documents.get(path) ?? unlessRefused(() => this.document(path));
  }

  private glance(path: string): ReturnType<VersionFiles['glance']> {
    const known = this.documents.get(path);
    if (known) return known;
    const opening = unlessRefused(() => this.source.opening(path));
    const header = opening === undefined ? undefined : headerInOpening(opening);
    return header ? { header } : this.readable(path);
  }

  placeOf(path: string): Place {
    const folder = this.versionFolderOf(parentOf(path));
    const name = folder === undefined ? baseName(path) : relativeTo(folder, path);
    const version = folder === undefined ? undefined : this.versionAt(folder);
    return { path, name, version, served: isServed(name), isTemplate: isTemplateFile(name) };
  }

  versionFolderOf(folder: string): string | undefined {
    const { listed, templated } = this.rootsOf(folder);
    return listed ?? templated;
  }

  versionAt(folder: string): Version {
    return remembered(this.versions, folder, () => ({
      folder,
      site: new Site(this.filesIn(folder), this.sharedNames),
    }));
  }

  /** The same files with some replaced. What is read already is not read again. */
  overlaid(layers: ReadonlyMap<string, Layer>): Workspace {
    const other = new Workspace(new OverlaySource(this.source, layers), this.pool);
    for (const [path, document] of this.documents) if (!layers.has(path)) other.documents.set(path, document);
    return other;
  }

  private rootsOf(folder: string): Roots {
    return remembered(this.roots, folder, () => {
      const parent = parentOf(folder);
      if (parent !== folder && this.source.kindOf(childOf(parent, 'versions')) === 'file') {
        return { ...NO_ROOTS, listed: folder };
      }
      // Nothing above a repository belongs to its site.
      const above =
        parent === folder || this.source.kindOf(childOf(folder, '.git')) ? NO_ROOTS : this.rootsOf(parent);
      if (above !== NO_ROOTS || this.source.kindOf(childOf(folder, '_templates')) !== 'folder') return above;
      return { ...NO_ROOTS, templated: folder };
    });
  }

  /** A file that cannot be read is absent from the site. It is reported when it is itself checked. */
  private filesIn(version: string): VersionFiles {
    const prefix = childOf(version, '');
    const pathOf = (name: string): string => (name ? prefix + name : version);
    return {
      list: (folder) => unlessRefused(() => this.source.list(pathOf(folder))) ?? emptyListing(),
      document: (name) => this.readable(pathOf(name)),
      glance: (name) => this.glance(pathOf(name)),
      text: (name) => unlessRefused(() => this.source.read(pathOf(name)))?.source,
    };
  }
}
