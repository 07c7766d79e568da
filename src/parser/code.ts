import { matchEnd } from '../util/patterns.js';
import type { Code, Parent } from './nodes.js';
import { span } from './parts.js';
import type { OpeningTag } from './opening-tag.js';
import type { ParseState } from './state.js';

const PLAIN_CODE = /<(code|eiffel|e)>[^<\n]*<\/\1>/y;
const LANGUAGE = /(?:^=|lang\s*=)\s*["']?([^\s"'>]*)/i;

/** A short way for the commonest markup of all: code on one line, with no attribute and no `<` in it. */
export function plainCode(
  { text, tree }: ParseState,
  parent: Parent,
  start: number,
  limit: number,
): Code | undefined {
  const end = matchEnd(PLAIN_CODE, text, start);
  if (end === start || end > limit) return undefined;
  const delimiter = text[start + 1] === 'c' ? 'code' : text[start + 2] === '>' ? 'e' : 'eiffel';
  const language = delimiter === 'code' ? undefined : 'eiffel';
  const content = { start: start + delimiter.length + 2, end: end - delimiter.length - 3 };
  const code: Code = {
    type: 'code',
    start,
    end,
    parent,
    delimiter,
    attributes: '',
    language,
    block: false,
    content,
  };
  tree.codes.push(code);
  return code;
}

export function taggedCode(
  state: ParseState,
  parent: Parent,
  start: number,
  tag: OpeningTag,
  closer: number,
): Code {
  const { text, marks } = state;
  const attributes = text.slice(start + 1 + tag.name.length, tag.end - 1);
  const alwaysEiffel = tag.name[0] === 'e' || tag.name[0] === 'E';
  // `<e>` and `<eiffel>` do not count the line ends next to their tags.
  const margin = alwaysEiffel ? 1 : 0;
  const code: Code = {
    type: 'code',
    start,
    end: closer + tag.name.length + 3,
    parent,
    delimiter: tag.name,
    attributes,
    language:
      (attributes ? LANGUAGE.exec(attributes)?.[1] : undefined) ?? (alwaysEiffel ? 'eiffel' : undefined),
    block: marks.nextWithin('\n', tag.end + margin, closer - margin) >= 0,
    content: span(tag.end, closer),
  };
  state.tree.codes.push(code);
  return code;
}

/** The code that the backticks at `start` open, if they close before `limit`. */
export function backtickCode(
  state: ParseState,
  parent: Parent,
  start: number,
  limit: number,
): Code | undefined {
  const { text, marks } = state;
  const delimiter = text[start + 1] !== '`' ? '`' : text[start + 2] !== '`' ? '``' : '```';
  const block = delimiter.length === 3;
  const lineEnd = marks.lineEnd(start);
  let contentStart = start + delimiter.length;
  const closer = marks.nextWithin(delimiter, contentStart, block ? limit : Math.min(limit, lineEnd));
  if (closer < 0) {
    if (block) state.fault('unclosed-fence', start, contentStart, parent);
    return undefined;
  }
  let language: string | undefined;
  if (block && closer < lineEnd) state.fault('one-line-fence', start, closer + 3, parent);
  else if (block) {
    language = text.slice(contentStart, lineEnd).trim() || undefined;
    contentStart = lineEnd;
  }
  const code: Code = {
    type: 'code',
    start,
    end: closer + delimiter.length,
    parent,
    delimiter,
    attributes: '',
    language,
    block,
    content: span(contentStart, closer),
  };
  state.tree.codes.push(code);
  return code;
}
