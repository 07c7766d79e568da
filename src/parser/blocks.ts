import { chunkEnd } from './chunks.js';
import { addText, readInline } from './inline.js';
import { headingLine, markedLine } from './marked-lines.js';
import type { Fault, List, Node, Paragraph, PropertyLine, Tree } from './nodes.js';
import { ParseState } from './state.js';

const PROPERTY_LINE = /\[\[property:[^[\]\n]*\]\][ \t]*$/imy;
const SEPARATOR = /----(?!-)/y;

/** Parses text that has no CR and no BOM (see `PageText`). Never throws, and takes linear time. */
export function parseTree(text: string): Tree {
  const state = new ParseState(text);
  const { tree } = state;
  for (let start = 0; start < text.length;) {
    start = readChunk(state, start);
    tree.chunkEnds.push(start);
  }
  tree.faults.sort((left: Fault, right: Fault) => left.start - right.start);
  return tree;
}

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

/** Reads the chunk at `start` into the tree and returns where the next one starts. */
function readChunk(state: ParseState, start: number): number {
  const { text, tree } = state;
  const { root } = tree;
  const found = text.indexOf('\n', start);
  const lineEnd = found < 0 ? text.length : found;
  const end = Math.min(lineEnd + 1, text.length);
  let block: Node;
  switch (text[start]) {
    case '\n':
      block = { type: 'blank', start, end, parent: root };
      break;
    case '=':
      block = headingLine(state, start, lineEnd);
      break;
    case '*':
    case '#':
    case ';':
      return readListItem(state, start, lineEnd);
    case ':':
      block = markedLine(state, root, 'indent', start, lineEnd);
      break;
    case ' ':
    case '\t':
      block = markedLine(state, root, 'preformatted', start, lineEnd);
      break;
    case '-':
      if (!matchesAt(SEPARATOR, text, start)) return readParagraphChunk(state, start);
      block = {
        type: 'separator',
        start,
        end: text[start + 4] === '\n' ? start + 5 : start + 4,
        parent: root,
      };
      break;
    case '[':
      if (!matchesAt(PROPERTY_LINE, text, start)) return readParagraphChunk(state, start);
      block = propertyLine(state, start, lineEnd, end);
      break;
    default:
      return readParagraphChunk(state, start);
  }
  root.children.push(block);
  return block.end;
}

function propertyLine(state: ParseState, start: number, lineEnd: number, end: number): PropertyLine {
  const line: PropertyLine = { type: 'property-line', start, end, parent: state.tree.root, children: [] };
  readInline(state, line, start, lineEnd);
  return line;
}

/** The last block if it has that type, else a new one. */
function continuedBlock(state: ParseState, type: 'list' | 'paragraph', start: number): List | Paragraph {
  const { root } = state.tree;
  const last = root.children[root.children.length - 1];
  if (last?.type === type) return last;
  const block: List | Paragraph = { type, start, end: start, parent: root, children: [] };
  root.children.push(block);
  return block;
}

function readListItem(state: ParseState, start: number, lineEnd: number): number {
  const list = continuedBlock(state, 'list', start);
  const item = markedLine(state, list, 'item', start, lineEnd);
  list.children.push(item);
  return (list.end = item.end);
}

function readParagraphChunk(state: ParseState, start: number): number {
  const { text } = state;
  const paragraph = continuedBlock(state, 'paragraph', start);
  const end = chunkEnd(state, start);
  readInline(state, paragraph, start, end);
  if (end === text.length && end - start === 1 && text[start] !== "'")
    state.fault('last-character', start, end, paragraph);
  if (paragraph.children[paragraph.children.length - 1]?.type === 'comment' && losesNextLine(state, end)) {
    state.fault('line-after-comment', end - 3, end, paragraph);
  }
  paragraph.end = Math.min(end + 1, text.length);
  addText(state, paragraph, end, paragraph.end);
  return paragraph.end;
}

/** After a comment that ends a line the site drops the next line, unless that runs on or holds a comment too. */
function losesNextLine(state: ParseState, commentEnd: number): boolean {
  const { text, marks } = state;
  const start = commentEnd + 1;
  if (start >= text.length || matchesAt(PROPERTY_LINE, text, start)) return false;
  const line = text.slice(start, marks.lineEnd(start));
  return line.trim() !== '' && !line.includes('<!--') && chunkEnd(state, start) === start + line.length;
}
