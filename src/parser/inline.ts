import { backtickCode } from './code.js';
import { singleBracket, wikiLink } from './links.js';
import type { Emphasis, Node, Parent } from './nodes.js';
import { MAX_NESTING, type ParseState } from './state.js';
import { table } from './tables.js';
import { angleBracket, opaque } from './tags.js';
import { bracedTemplate } from './templates.js';

const STYLES = { 2: 'italic', 3: 'bold', 5: 'bold-italic' } as const;

/** The site's second pass: reads the markup between two offsets into the children of `parent`. */
export function readInline(state: ParseState, parent: Parent, start: number, end: number): void {
  const { text } = state;
  let from = start;
  let at = state.markupFrom(from);
  if (at < end) {
    if (state.nesting === MAX_NESTING) {
      state.fault('too-deep', at, at, parent);
      return;
    }
    state.nesting++;
    for (; at < end; at = state.markupFrom(from)) {
      const node = readNode(state, parent, at, end);
      if (node) (parent.children as Node[]).push(node);
      from = node ? node.end : at + literalLength(state, at);
    }
    state.nesting--;
  }
  // An argument's last character is followed by the rest of its template.
  if (from < end && text[end - 1] === "'" && parent.type !== 'argument') {
    state.fault('last-apostrophe', end - 1, end, parent);
    state.drop(parent, end - 1, end);
  }
}

function readNode(state: ParseState, parent: Parent, at: number, limit: number): Node | undefined {
  const { text } = state;
  switch (text[at]) {
    case '<':
      return angleBracket(state, parent, at, limit, readInline);
    case '[':
      if (text[at + 1] === '[') return wikiLink(state, parent, at, limit, readInline);
      return singleBracket(state, parent, at, limit);
    case "'":
      return emphasis(state, parent, at, limit);
    case '`':
      return backtickCode(state, parent, at, limit);
    case '{':
      return (text[at + 1] === '|' ? table : bracedTemplate)(state, parent, at, limit, readInline);
    case '_':
      return opaque(state, parent, 'magic-word', at, text.indexOf('__', at + 2) + 2);
    default:
      return undefined;
  }
}

/** How much to take as text where an opener turned out to open nothing. */
function literalLength(state: ParseState, at: number): number {
  const { text } = state;
  // To the site, the second bracket of an unclosed link is a single one.
  if (text.startsWith('[[', at)) return state.mayDepart() ? 2 : 1;
  if (text.startsWith('```', at)) return 3;
  return text[at] === '\\' || text.startsWith('{{', at) ? 2 : 1;
}

/** It ends at the first later place with as many apostrophes, whatever stands around them. */
function emphasis(state: ParseState, parent: Parent, at: number, limit: number): Emphasis | undefined {
  const { text, marks } = state;
  let contentStart = at + 2;
  if (contentStart > limit) return undefined;
  while (contentStart < limit && text[contentStart] === "'") contentStart++;
  // The site drops the last apostrophe of a chunk, and reads the rest of the run.
  const lost = Number(contentStart === limit && !state.mayDepart());
  const run = contentStart - at - lost;
  if (run < 2) return undefined;
  const width = run >= 5 ? 5 : run >= 3 ? 3 : 2;
  const start = contentStart - lost - width;
  const closer = marks.nextWithin(text.slice(start, contentStart), contentStart, limit);
  if (closer < 0) state.fault('unclosed-emphasis', start, contentStart, parent);
  const content = { start: contentStart, end: closer < 0 ? limit : closer };
  const node: Emphasis = {
    type: 'emphasis',
    start,
    end: closer < 0 ? limit : closer + width,
    parent,
    children: [],
    style: STYLES[width],
    content,
  };
  state.tree.emphases.push(node);
  readInline(state, node, content.start, content.end);
  return node;
}
