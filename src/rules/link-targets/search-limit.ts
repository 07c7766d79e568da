import type { Page } from '../rule.js';

/** Real pages have a few hundred links at most. */
const MAX_LINKS = 2000;

/** Whether to search for what a dead link meant. On a page with very many links that would take too long. */
export function maySearch(page: Page): boolean {
  return page.tree.links.length <= MAX_LINKS;
}
