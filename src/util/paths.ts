import { relative, resolve, sep } from 'node:path';

function withSlashes(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}

/** Absolute, with `/` on every system. */
export function absolute(...parts: string[]): string {
  return withSlashes(resolve(...parts));
}

export function childOf(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/** The root is its own parent. */
export function parentOf(path: string): string {
  const slash = path.lastIndexOf('/');
  return path.slice(0, slash === path.indexOf('/') ? slash + 1 : slash);
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(childOf(folder, ''));
}

export function relativeTo(folder: string, path: string): string {
  const prefix = childOf(folder, '');
  if (path.length > prefix.length && path.startsWith(prefix)) return path.slice(prefix.length);
  // Node's function is slow, so a path beside the folder is spared it, unless case and drives matter.
  if (sep === '/' && !isWithin(folder, path)) return `../${relativeTo(parentOf(folder), path)}`;
  return withSlashes(relative(folder, path)) || '.';
}

/** The folder and those above it, nearest first. */
export function ancestry(folder: string): string[] {
  const parent = parentOf(folder);
  return parent === folder ? [folder] : [folder, ...ancestry(parent)];
}
