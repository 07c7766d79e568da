import type { Span } from './nodes.js';

/** A property that the site reads, with the span of its `[[…]]`. */
export interface HeaderProperty extends Span {
  name: string;
  value: string;
}

export interface Header {
  properties: HeaderProperty[];
  title: string | undefined;
  linkTitle: string | undefined;
  uuid: string | undefined;
  weight: number | undefined;
}

const PREFIX = '[[property:';
const NON_BLANK = /\S/g;

/** Reads the properties at the top of a page, without parsing the rest. Of duplicates the last wins. */
export function readHeader(text: string): Header {
  const header: Header = {
    properties: [],
    title: undefined,
    linkTitle: undefined,
    uuid: undefined,
    weight: undefined,
  };
  NON_BLANK.lastIndex = 0;
  while (NON_BLANK.test(text)) {
    const lineStart = NON_BLANK.lastIndex - 1;
    const lineEnd = text.indexOf('\n', lineStart);
    const line = text.slice(lineStart, lineEnd < 0 ? text.length : lineEnd);
    const opener = line.indexOf('[[');
    const closer = line.indexOf(']]', opener);
    if (opener < 0 || closer < 0 || line.slice(opener, opener + PREFIX.length).toLowerCase() !== PREFIX)
      break;
    const inside = line.slice(opener + PREFIX.length, closer);
    const bar = inside.indexOf('|');
    const name = bar < 0 ? inside : inside.slice(0, bar);
    const value = bar < 0 ? '' : inside.slice(inside.lastIndexOf('|') + 1);
    header.properties.push({ start: lineStart + opener, end: lineStart + closer + 2, name, value });
    record(header, name, value);
    NON_BLANK.lastIndex = lineStart + line.length;
  }
  return header;
}

function record(header: Header, name: string, value: string): void {
  if (name === 'uuid') header.uuid = value;
  else if (name === 'link_title') header.linkTitle = value;
  else if (name.toLowerCase() === 'title') header.title = value.trim() ? value : undefined;
  else if (name.toLowerCase() === 'weight' && isInteger(value)) header.weight = Number(value);
}

export function isInteger(value: string): boolean {
  return /^\s*[-+]?\d+\s*$/.test(value);
}
