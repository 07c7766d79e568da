// Guesses where a dead fragment was meant to lead.
import type { Anchor } from '../../parser/index.js';
import { folderOf, type Document, type Pages, type SitePage } from '../../site/index.js';
import { addTo, oncePer, remembered, sole } from '../../util/collections.js';
import { evidentMatch } from '../../util/nearest.js';
import { headingKey, percentDecoded, plainHeading, sameAnchor } from './headings.js';

const FILLER_WORDS = new Set(['a', 'an', 'and', 'the', 'of']);

/** The words of a name that carry its meaning, without their endings. */
function stems(name: string): string[] {
  const words =
    plainHeading(percentDecoded(name))
      .toLowerCase()
      .match(/[\p{L}\d+#]+/gu) ?? [];
  return words
    .filter((word) => !FILLER_WORDS.has(word))
    .map((word) => word.replace(/(?<=.{3})(?:ing|s)$/, ''));
}

const stemmedAnchors = oncePer((document: Document) =>
  [...document.anchors.values()].map((anchor) => ({
    anchor,
    key: headingKey(anchor.name),
    stems: stems(anchor.name),
  })),
);

function search(document: Document, fragment: string): Anchor | undefined {
  const anchors = stemmedAnchors(document);
  const wanted = stems(fragment);
  const sameWords = sole(anchors.filter((other) => other.stems.join() === wanted.join()));
  const misspelt = (): Anchor | undefined =>
    evidentMatch(headingKey(fragment), anchors, ({ key }) => key)?.anchor;
  // A heading that gained a word or two at its end.
  const extended = (): Anchor | undefined => {
    const longer = anchors.filter((other) => wanted.every((stem, index) => other.stems[index] === stem));
    const only = wanted.length >= 2 ? sole(longer) : undefined;
    return only && only.stems.length <= wanted.length * 1.5 ? only.anchor : undefined;
  };
  return wanted.length === 0 ? undefined : (sameWords?.anchor ?? misspelt() ?? extended());
}

const searches = oncePer((_: Document) => new Map<string, Anchor | undefined>());

/** The one anchor of a page that the fragment nearly names. */
export function closeAnchor(document: Document, fragment: string): Anchor | undefined {
  return remembered(searches(document), fragment, () => search(document, fragment));
}

/** The keys of a page's `=` lines, well-formed or not. Reading them takes far less than parsing it. */
export const headingLineKeys = oncePer(({ text }: Document) => {
  const keys = new Set<string>();
  for (let at = text[0] === '=' ? 0 : text.indexOf('\n='); at >= 0; at = text.indexOf('\n=', at + 1)) {
    const lineEnd = text.indexOf('\n', at + 1);
    keys.add(headingKey(text.slice(at, lineEnd < 0 ? undefined : lineEnd)).replace(/^=+|=+$/g, ''));
  }
  return keys;
});

const pagesByHeading = oncePer((pages: Pages) => {
  const index = new Map<string, SitePage[]>();
  for (const page of pages.all) for (const key of headingLineKeys(page.document)) addTo(index, key, page);
  return index;
});

export interface MovedHeading {
  page: SitePage;
  anchor: Anchor;
}

/**
 * The one other page that has the heading. A page in or below the folder of the old target counts first;
 * further away, only a heading of several words is evidence enough.
 */
export function movedHeading(pages: Pages, from: SitePage, fragment: string): MovedHeading | undefined {
  const holders = pagesByHeading(pages).get(headingKey(fragment)) ?? [];
  const folder = `${folderOf(from.name)}/`;
  const nearby = holders.filter(({ name }) => name.startsWith(folder));
  const page = nearby.length > 0 || stems(fragment).length < 3 ? sole(nearby) : sole(holders);
  const anchor = page && sameAnchor(page.document, fragment);
  return page && anchor && sole(pages.resolve(page.title)) === page ? { page, anchor } : undefined;
}
