import { replaceFiles } from '../sources/write.js';
import { encode } from '../util/encoding.js';
import type { PageChange } from './fixing.js';

/** Writes fixed pages, and gives the cause of each failure by path. */
export function writeChanges(changes: readonly PageChange[]): Promise<Map<string, string>> {
  return replaceFiles(
    changes.map(({ path, before, after }) => ({ path, before: encode(before), after: encode(after) })),
  );
}
