import { compareText } from './collections.js';

/** Orders the names of versions: trunk, then the newest release. */
export function trunkThenNewest(left: string, right: string): number {
  return Number(right === 'trunk') - Number(left === 'trunk') || compareText(right, left);
}
