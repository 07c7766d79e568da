import type { Tree } from './nodes.js';

const NEEDS_ESCAPE = /[^\w/?\-.~:@!$&'()*+,;= \t]/gu;
const ID_ATTRIBUTE = /(?:^|\s)(id|name)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/gi;
const HEADINGS_FOR_CONTENTS = 4;

export interface Anchor {
  /** The id in the HTML. */
  id: string;
  /** What an author writes after `#`: a heading's source text, or the id. */
  name: string;
}

function escapeCharacter(character: string): string {
  const code = character.charCodeAt(0);
  if (code < 128) return `%${code.toString(16).toUpperCase().padStart(2, '0')}`;
  // The site takes each UTF-8 byte for a Latin-1 character, and encodes that again.
  return encodeURIComponent(String.fromCharCode(...new TextEncoder().encode(character)));
}

/** The id that the site makes of a heading's source text, or of the fragment of a page link. */
export function anchorId(source: string): string {
  return source
    .replace(NEEDS_ESCAPE, escapeCharacter)
    .replace(/^[ \t]+/, '')
    .replace(/_?[ \t]+/g, '_');
}

/** Every place on the page that a fragment can reach. */
export function anchorsOf(tree: Tree): Anchor[] {
  const anchors = tree.headings.map(({ title }) => ({ id: anchorId(title), name: title }));
  for (const tag of tree.tags) {
    if (!tag.attributes) continue;
    for (const [, attribute, doubleQuoted, singleQuoted, bare] of tag.attributes.matchAll(ID_ATTRIBUTE)) {
      const id = doubleQuoted ?? singleQuoted ?? bare ?? '';
      if (attribute?.toLowerCase() === 'id' || tag.name === 'a') anchors.push({ id, name: id });
    }
  }
  const placesContents = tree.templates.some(({ name }) => isBuiltInTemplate(name));
  if (placesContents || tree.headings.length >= HEADINGS_FOR_CONTENTS)
    anchors.push({ id: 'toc', name: 'toc' });
  return anchors;
}

/** The templates that place the table of contents need no file. */
export function isBuiltInTemplate(name: string): boolean {
  return /^(?:toc|horizontal toc|toc limit)$/i.test(name);
}
