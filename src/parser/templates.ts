import { matchEnd } from '../util/patterns.js';
import type { Argument, Parent, Template } from './nodes.js';
import type { InlineReader, ParseState } from './state.js';

const NAME_START = /[A-Za-z0-9]/;
const ANGLE_OPENER = /<<[A-Za-z][\w-]{0,40} ?\|/y;
const ARGUMENT_MARK = /\[\[|\]\]|\{\||\|\}?/g;
const PARAMETER_NAME = /^\s*[\w-]+\s*$/;

/** The template that the `{{` at `start` opens, if it closes before `limit`. */
export function bracedTemplate(
  state: ParseState,
  parent: Parent,
  start: number,
  limit: number,
  readInline: InlineReader,
): Template | undefined {
  if (!NAME_START.test(state.text.charAt(start + 2))) return undefined;
  const closer = state.marks.closerOf('{{', start);
  if (closer >= 0 && closer + 2 <= limit) return template(state, parent, 'braces', start, closer, readInline);
  state.fault('unclosed-template', start, start + 2, parent);
  return undefined;
}

/** Where the `<<name|…>>` at `start` ends, or -1. */
export function angleTemplateEnd(state: ParseState, start: number): number {
  const { text, marks } = state;
  const closer = matchEnd(ANGLE_OPENER, text, start) > start ? marks.closerOf('<<', start) : -1;
  if (closer < 0 || !state.mayDepart()) return -1;
  // In `…<br/>>>` the first bracket belongs to the tag.
  return text[closer + 2] === '>' ? closer + 3 : closer + 2;
}

export function angleTemplate(
  state: ParseState,
  parent: Parent,
  start: number,
  limit: number,
  readInline: InlineReader,
): Template | undefined {
  const end = angleTemplateEnd(state, start);
  return end < 0 || end > limit ? undefined : template(state, parent, 'angle', start, end - 2, readInline);
}

/** The offsets in `source` of the bars that would part arguments: only links and tables shield one. */
export function unshieldedBars(source: string): number[] {
  const bars: number[] = [];
  const shields: string[] = [];
  ARGUMENT_MARK.lastIndex = 0;
  for (let match = ARGUMENT_MARK.exec(source); match; match = ARGUMENT_MARK.exec(source)) {
    const mark = match[0];
    const shield = shields.at(-1);
    if (mark === '[[' || mark === '{|') shields.push(mark);
    else if (mark === ']]' ? shield === '[[' : mark === '|}' && shield === '{|') shields.pop();
    else if (mark !== ']]' && !shield) bars.push(match.index);
  }
  return bars;
}

function template(
  state: ParseState,
  parent: Parent,
  syntax: Template['syntax'],
  start: number,
  closer: number,
  readInline: InlineReader,
): Template {
  const inside = start + 2;
  const bars = unshieldedBars(state.text.slice(inside, closer)).map((bar) => inside + bar);
  // Nothing shields a bar within the name.
  const firstBar = state.marks.nextWithin('|', inside, closer);
  if (firstBar >= 0 && firstBar !== bars[0] && !state.mayDepart()) bars.unshift(firstBar);
  const name = state.text.slice(inside, bars[0] ?? closer).trim();
  const node: Template = {
    type: 'template',
    start,
    end: closer + 2,
    parent,
    children: [],
    syntax,
    name,
  };
  state.tree.templates.push(node);
  bars.forEach((bar, index) => {
    node.children.push(argument(state, node, bar + 1, bars[index + 1] ?? closer, readInline));
  });
  return node;
}

function argument(
  state: ParseState,
  parent: Template,
  start: number,
  end: number,
  readInline: InlineReader,
): Argument {
  const equals = state.marks.nextWithin('=', start, end);
  const beforeEquals = equals < 0 ? '' : state.text.slice(start, equals);
  const node: Argument = {
    type: 'argument',
    start,
    end,
    parent,
    children: [],
    name: equals < 0 ? String(parent.children.length + 1) : beforeEquals.trim(),
    named: equals >= 0,
    // An `=` that falls within running text was not meant to name anything, so all of the text is read.
    value: { start: PARAMETER_NAME.test(beforeEquals) ? equals + 1 : start, end: end },
  };
  readInline(state, node, node.value.start, end);
  return node;
}
