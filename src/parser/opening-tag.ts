import { matchEnd } from '../util/patterns.js';
import type { ParseState } from './state.js';

export interface OpeningTag {
  /** As written. */
  name: string;
  end: number;
  selfClosing: boolean;
}

const TAG_NAME = /[\w:-]+/y;
const PLAIN_ATTRIBUTES = /[^<>]*>/y;
const GLUED_LANGUAGE = /(?:\/lang=|=)[^<>\n]{1,30}>/y;
const CODE_TAG = /^(?:code|source|e|eiffel)$/i;

export function isCodeTag(name: string): boolean {
  return name === 'code' || name === 'eiffel' || CODE_TAG.test(name);
}

/** The tag that the `<` at `start` opens, if it opens one. Any name counts. */
export function readOpeningTag(state: ParseState, start: number): OpeningTag | undefined {
  const { text, marks } = state;
  const nameEnd = matchEnd(TAG_NAME, text, start + 1);
  if (nameEnd === start + 1) return undefined;
  const name = text.slice(start + 1, nameEnd);
  const next = text[nameEnd];
  if (next === '>') return { name, end: nameEnd + 1, selfClosing: false };
  if (next === '/' && text[nameEnd + 1] === '>') return { name, end: nameEnd + 2, selfClosing: true };
  if (next === ' ' || next === '\t') {
    const plainEnd = matchEnd(PLAIN_ATTRIBUTES, text, nameEnd);
    const end = plainEnd > nameEnd ? plainEnd : marks.closerOf('<', start) + 1;
    return end > 0 ? { name, end, selfClosing: text[end - 2] === '/' } : undefined;
  }
  // The site shows `<code=text>` as typed. Reading it as the tag that was meant keeps prose rules off its content.
  const end = matchEnd(GLUED_LANGUAGE, text, nameEnd);
  return end > nameEnd && isCodeTag(name) && state.mayDepart()
    ? { name, end, selfClosing: false }
    : undefined;
}
