import { matchEnd } from '../util/patterns.js';
import { readInline } from './inline.js';
import type { BareLine, Heading, MarkedLine, Parent } from './nodes.js';
import type { ParseState } from './state.js';
import { opaque } from './tags.js';

const MARKERS = { item: /[*#;][*#;:]*/y, indent: /:+/y, preformatted: /[ \t]/y };
const CODE_OPENER = /<(code|source|eiffel|e)(?:[ \t][^<>]*)?>|```/gi;

/** A line that starts with `=`: a heading, or a line that the site deletes. */
export function headingLine(state: ParseState, start: number): Heading | BareLine {
  const { text, tree, marks } = state;
  const lineEnd = marks.ownLineEnd(start);
  const line = text.slice(start, lineEnd);
  const end = Math.min(lineEnd + 1, text.length);
  let level = 1;
  while (line[level] === '=') level++;
  const closer = line.indexOf(line.slice(0, level), level);
  // The site overlooks one character after the closing run.
  if (closer < 0 || line.slice(closer + level + 1).trim()) {
    const deleted: BareLine = { type: 'malformed-heading', start, end, parent: tree.root };
    tree.malformedHeadings.push(deleted);
    return deleted;
  }
  const inside = line.slice(level, closer);
  const title = inside.trim();
  const titleStart = start + closer - inside.trimStart().length;
  const content = { start: titleStart, end: titleStart + title.length };
  const heading: Heading = {
    type: 'heading',
    start,
    end,
    parent: tree.root,
    children: [],
    level,
    title,
    content,
  };
  tree.headings.push(heading);
  readInline(state, heading, content.start, content.end);
  return heading;
}

/** A list item, an indented line or a preformatted line. Each is a chunk by itself, whatever it opens. */
export function markedLine(
  state: ParseState,
  parent: Parent,
  type: MarkedLine['type'],
  start: number,
): MarkedLine {
  const { text, marks } = state;
  const lineEnd = marks.ownLineEnd(start);
  const marker = text.slice(start, matchEnd(MARKERS[type], text, start));
  const contentEnd =
    (type === 'indent' ? tableEnd(state, start, lineEnd) : undefined) ?? openCodeEnd(state, start, lineEnd);
  const node: MarkedLine = {
    type,
    start,
    end: Math.min(contentEnd + 1, text.length),
    parent,
    children: [],
    marker,
  };
  if (type === 'indent') state.tree.indents.push(node);
  const contentStart = start + marker.length;
  const colon = text[contentStart - 1] === ';' ? marks.nextWithin(':', contentStart, lineEnd) : -1;
  readInline(state, node, contentStart, colon < 0 ? contentEnd : colon);
  if (colon >= 0) node.children.push(opaque(state, node, 'definition', colon, contentEnd));
  return node;
}

function tableEnd({ marks }: ParseState, start: number, lineEnd: number): number | undefined {
  const opener = marks.nextWithin('{|', start, lineEnd);
  const closer = opener < 0 ? -1 : marks.closerOf('{|', opener);
  return closer < 0 ? undefined : marks.lineEnd(closer);
}

/**
 * Where the line ends, taking in a code block that it opens.
 * The site breaks such a block apart; reading it as code keeps prose rules off its lines.
 */
function openCodeEnd(state: ParseState, start: number, lineEnd: number): number {
  const { text, marks } = state;
  const markup = state.markupFrom(start);
  if (markup >= lineEnd) return lineEnd;
  const line = text.slice(start, lineEnd);
  CODE_OPENER.lastIndex = 0;
  for (let opener = CODE_OPENER.exec(line); opener; opener = CODE_OPENER.exec(line)) {
    const name = opener[1];
    const openerEnd = start + CODE_OPENER.lastIndex;
    const closer = name ? marks.closingTag(name, openerEnd) : marks.next('```', openerEnd);
    if (closer < 0) break;
    if (closer < lineEnd) {
      CODE_OPENER.lastIndex = closer - start + 3;
      continue;
    }
    if (name && [`<${name}>`, `<${name} `].some((other) => marks.nextWithin(other, openerEnd, closer) >= 0)) {
      break;
    }
    if (!state.mayDepart()) break;
    // Successive `:` lines are joined before they are read, so code may span them.
    const joined = text[start] === ':' && !/\n(?!:)/.test(text.slice(lineEnd, closer));
    if (!joined) state.fault('code-on-marked-line', start + opener.index, openerEnd);
    return marks.lineEnd(closer);
  }
  return lineEnd;
}
