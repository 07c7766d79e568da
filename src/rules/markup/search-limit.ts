import type { Page } from '../rule.js';

/** Real pages have a few hundred links at most, and a few dozen faults. */
const MAX_LINKS = 2000;
const MAX_FAULTS = 500;

/** Whether to search for what a dead link or a slip meant. On a page with very many that would take too long. */
export function maySearch({ tree }: Page): boolean {
  return tree.links.length <= MAX_LINKS && tree.faults.length <= MAX_FAULTS;
}
