// Finds the page that a section has moved to.
import type { Anchor } from '../../parser/index.js';
import { folderOf, type Document, type Pages, type SitePage } from '../../site/index.js';
import { oncePer, remembered, sole } from '../../util/collections.js';
import { wordsOf } from './anchor-search.js';
import { headingKey, sameAnchor, withoutSeries } from './headings.js';

/** Away from the old target, a shorter heading is too common to be evidence. */
const WORDS_OF_A_RARE_HEADING = 3;

/** The keys of a page's `=` lines, well-formed or not. Reading them takes far less than parsing it. */
export const headingLineKeys = oncePer(({ text }: Document) => {
  const keys = new Set<string>();
  for (let at = text[0] === '=' ? 0 : text.indexOf('\n='); at >= 0; at = text.indexOf('\n=', at + 1)) {
    const lineEnd = text.indexOf('\n', at + 1);
    keys.add(headingKey(text.slice(at, lineEnd < 0 ? undefined : lineEnd)).replace(/^=+|=+$/g, ''));
  }
  return keys;
});

export interface MovedSection {
  page: SitePage;
  /** Nothing if the section has become the whole page. */
  anchor: Anchor | undefined;
}

function search(pages: Pages, folder: string, fragment: string): MovedSection | undefined {
  const key = headingKey(fragment);
  const nearby = pages.all.filter(({ name }) => name.startsWith(folder));
  const holds = ({ document }: SitePage): boolean => headingLineKeys(document).has(key);
  let holders = nearby.filter(holds);
  if (holders.length === 0) {
    const page = sole(nearby.filter(({ title }) => headingKey(withoutSeries(title)) === key));
    if (page) return { page, anchor: undefined };
    if (wordsOf(fragment).length >= WORDS_OF_A_RARE_HEADING) holders = pages.all.filter(holds);
  }
  const page = sole(holders);
  const anchor = page && sameAnchor(page.document, fragment);
  return page && anchor && { page, anchor };
}

const searches = oncePer((_: Pages) => new Map<string, MovedSection | undefined>());

/** The one other page with that heading or title. Pages in or below the folder of the old target count first. */
export function movedSection(pages: Pages, from: SitePage, fragment: string): MovedSection | undefined {
  const folder = `${folderOf(from.name)}/`;
  const moved = remembered(searches(pages), `${folder}#${fragment}`, () => search(pages, folder, fragment));
  return moved && sole(pages.resolve(moved.page.title)) === moved.page ? moved : undefined;
}
