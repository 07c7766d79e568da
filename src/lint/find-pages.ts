import { isPageFile, isTemplateFile } from '../site/index.js';
import type { Source } from '../sources/source.js';
import { childOf } from '../util/paths.js';
import type { Notices } from './notices.js';

const PAGELESS_FOLDERS = new Set(['node_modules', '_images', '_files']);

/** Whether wikilint checks the file: a page, or a template in its proper folder. */
export function isCheckedFile(path: string): boolean {
  return isPageFile(path) || (isTemplateFile(path) && /\/_templates\/[^/]+$/.test(path));
}

function isSkippedFolder(name: string): boolean {
  return name[0] === '.' || PAGELESS_FOLDERS.has(name);
}

function walk(source: Source, folder: string, notices: Notices, found: string[]): void {
  const listing = notices.attempt(folder, () => source.list(folder));
  if (!listing) return;
  const { files, folders, links } = listing;
  for (const name of files) {
    const path = childOf(folder, name);
    if (isCheckedFile(path) && !links.includes(name)) found.push(path);
  }
  for (const name of links) {
    const path = childOf(folder, name);
    if (isCheckedFile(path) && !files.includes(name)) {
      notices.error(path, 'it is a symbolic link that leads to no file');
    } else if (isCheckedFile(path) || source.kindOf(path) === 'folder') {
      notices.note(path, 'skipped, as it is a symbolic link');
    }
  }
  for (const name of folders) if (!isSkippedFolder(name)) walk(source, childOf(folder, name), notices, found);
}

/** The pages and templates at or below `paths`, in a stable order. */
export function findPages(source: Source, paths: readonly string[], notices: Notices): string[] {
  const found: string[] = [];
  for (const path of paths) {
    const kind = source.kindOf(path);
    const before = found.length;
    if (kind === 'folder') walk(source, path, notices, found);
    else if (kind && isCheckedFile(path)) found.push(path);
    if (!kind) notices.error(path, 'no such file or folder');
    else if (found.length === before) {
      notices.error(
        path,
        kind === 'file' ? 'not a page: its name does not end in .wiki' : 'no pages (*.wiki) found here',
      );
    }
  }
  return (paths.length > 1 ? [...new Set(found)] : found).sort();
}

/** Whether there is any page at or below a folder. */
export function holdsPages(source: Source, folder: string): boolean {
  const { files, folders } = source.list(folder);
  return (
    files.some(isPageFile) ||
    folders.some((name) => !isSkippedFolder(name) && holdsPages(source, childOf(folder, name)))
  );
}
