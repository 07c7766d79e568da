// Where a mistyped code tag makes the site take code for prose, or prose for code. Only the tag needs mending there.
import { isCodeTag, overlapping, type Code, type Fault, type Span } from '../../parser/index.js';
import { keptForLast } from '../../util/collections.js';
import { isMeantAsMarkup } from './html.js';
import { textAfter, textBefore } from './prose.js';
import { maySearch } from './search-limit.js';
import type { Page } from '../rule.js';

const REACH = 4000;

export function tagName(page: Page, fault: Fault): string {
  return /[\w:-]+/.exec(page.text.slice(fault.start, fault.start + 100))?.[0] ?? '';
}

/** Whether a lone opening or closing tag is meant as one, and is no placeholder. */
export function isMeantAsTag(page: Page, fault: Fault): boolean {
  return isMeantAsMarkup(tagName(page, fault), page.slice(fault).replace('</', '<'));
}

/** Whether the code runs on to the end of a later piece, as its own closer is missing. */
export function holdsSecondOpener(page: Page, { delimiter, content }: Code): boolean {
  const text = delimiter[0] === '`' ? '' : page.slice(content);
  return (
    [`<${delimiter}>`, `<${delimiter} lang=`].some((opener) => text.includes(opener)) &&
    !/^\s*<[^<>]*>\s*$/.test(text)
  );
}

/** From an opener to what is left of its closer. A block without one is taken to end with its paragraph. */
function codeAfter(page: Page, opener: Span, name: string): Span | undefined {
  const after = textAfter(page, opener.end, REACH);
  const end = new RegExp(`[</\\\\] ?${name}\\b`).exec(after) ?? (after[0] === '\n' && /\n\n|$/.exec(after));
  return end ? { start: opener.start, end: opener.end + end.index } : undefined;
}

function codeBefore(page: Page, closer: Span, name: string): Span | undefined {
  const before = textBefore(page, closer.start, REACH);
  const last = [...before.matchAll(new RegExp(`<[/ ]?${name}\\b|\\b${name}>`, 'g'))].at(-1);
  const opener = last?.[0].startsWith('</') ? undefined : last;
  if (!opener && !before.endsWith('\n')) return undefined;
  const from = opener?.index ?? before.lastIndexOf('\n\n') + 1;
  return { start: closer.start - before.length + from, end: closer.end };
}

function meantAsCode(page: Page, fault: Fault): Span | undefined {
  if (fault.kind !== 'unclosed-tag' && fault.kind !== 'stray-closer') return undefined;
  const name = tagName(page, fault);
  if (!isCodeTag(name) || !isMeantAsTag(page, fault)) return undefined;
  return (fault.kind === 'unclosed-tag' ? codeAfter : codeBefore)(page, fault, name);
}

/** In source order, and apart from each other. */
const brokenCodeIn = keptForLast((page: Page) => {
  const spans: Span[] = [];
  for (const fault of maySearch(page) ? page.tree.faults : []) {
    const span = meantAsCode(page, fault);
    const reached = spans.at(-1)?.end ?? 0;
    if (span && span.end > reached) spans.push({ start: Math.max(span.start, reached), end: span.end });
  }
  return spans;
});

/** Whether a line break is one of a sample, and so must stay one, though the site may not read it as code. */
export function breaksCodeLine(page: Page, at: number): boolean {
  return [page.tree.codes, brokenCodeIn(page)].some((spans) => overlapping(spans, at, at + 1).length > 0);
}

/** Whether a span lies between the tags of such code. What mends it as prose would spoil it as code. */
export function isInBrokenCode(page: Page, { start, end }: Span): boolean {
  return overlapping(brokenCodeIn(page), start, start + 1).some(
    (code) => code.start < start && end < code.end,
  );
}
