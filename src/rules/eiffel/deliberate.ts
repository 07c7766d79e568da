// Tells old syntax that a page shows on purpose from old syntax that nobody has updated.
import { applyEdits, type Edit } from '../../edits/edit.js';
import { closest, firstIndexWhere, sibling, type Code, type Node, type Span } from '../../parser/index.js';

import type { Page } from '../rule.js';
import { blockOf, proseBetween, sectionTitles } from '../markup/prose.js';

export interface Construct {
  /** How a heading names the old construct when its section teaches it. */
  taughtAs?: RegExp;
  /** Inline code that shows its successor. */
  successor?: RegExp;
}

const CALLED_OLD = new RegExp(
  [
    // Obsolete features are a part of Eiffel that samples teach in today's syntax.
    'obsolete(?! +(?:class|feature|routine|call|clause|message|and\\b))|legacy(?! *\\+| +(?:C|code|software|systems?)\\b)',
    'obsolescent|deprecated|retired|outdated|superseded|formerly|no longer|used to (?:be|write|read|look)',
    'replaced|replacement for|replaces the (?:keyword|syntax|form)|in favou?r of|(?:keyword|syntax) change',
    // "The old value" speaks of a postcondition, not of the sample.
    'old(?:er)?(?! +(?:values?|expressions?|objects?|items?|names?|states?|count|balance|size|files?|elements?)\\b)',
    '(?:earlier|previous|former|original|classic|traditional) +(?:\\w+ +)?(?:syntax|notation|keywords?|releases?)',
    '(?:earlier|previous|former) +(?:Eiffel versions?|versions? of (?:Eiffel|the language|the compiler))',
    '(?:before|prior to|until|up to) +(?:version|release|EiffelStudio|ECMA)',
  ]
    .map((phrase) => `\\b(?:${phrase})\\b`)
    .join('|'),
  'i',
);
const ABOUT_OLD_SYNTAX =
  /\b(?:old|older|obsolete|deprecated|legacy|former|earlier|previous) +(?:\w+ +)?(?:syntax|forms?|style|notations?|keywords?|constructs?|way)\b/i;
const REFERS_BACK = /^\s*(?:[a-z]|(?:This|That|These|The above|The preceding) )/;
const STRUCK = new Set(['del', 's', 'strike']);
/** How many characters of prose on each side count as speaking of the sample. */
const REACH = 400;

function nextBlock(block: Node, direction: 1 | -1): Node | undefined {
  const other = sibling(block, direction);
  return other?.type === 'paragraph' || other?.type === 'indent' ? other : undefined;
}

/** The stretch of the page that speaks of a sample: its paragraph, and for a block the sentences that lead in and out. */
function surroundings(page: Page, code: Code): Span {
  const block = blockOf(code);
  let { start, end } = block;
  if (page.slice(code.content).includes('\n')) {
    if (code.start === start) start = nextBlock(block, -1)?.start ?? start;
    const next = code.end + 2 >= end ? nextBlock(block, 1) : undefined;
    if (next && REFERS_BACK.test(page.text.slice(next.start, next.start + 20))) end = next.end;
  }
  return { start: Math.max(start, code.start - REACH), end: Math.min(end, code.end + REACH) };
}

/** The two samples on each side, as far as they stand close by. */
function neighbours(page: Page, code: Code, within: Span): Code[] {
  const { codes } = page.tree;
  const index = firstIndexWhere(codes, ({ start }) => start >= code.start);
  const close = codes.slice(Math.max(0, index - 2), index + 3);
  return close.filter((other) => other !== code && other.end > within.start && other.start < within.end);
}

function hasCommentOnOldSyntax(content: string): boolean {
  return (content.match(/--.*/g) ?? []).some(
    (comment) => ABOUT_OLD_SYNTAX.test(comment) || /^--\s*(?:old|obsolete|before)\W*$/i.test(comment),
  );
}

export function isDeliberate(page: Page, code: Code, { taughtAs, successor }: Construct): boolean {
  if (closest(code, (node) => node.type === 'tag' && STRUCK.has(node.name))) return true;
  if (
    sectionTitles(page, code.start).some((title) => ABOUT_OLD_SYNTAX.test(title) || taughtAs?.test(title))
  ) {
    return true;
  }
  const around = surroundings(page, code);
  if (CALLED_OLD.test(proseBetween(page, around.start, around.end))) return true;
  if (hasCommentOnOldSyntax(page.slice(code.content))) return true;
  return (
    !code.block &&
    neighbours(page, code, around).some((other) => !other.block && successor?.test(page.slice(other.content)))
  );
}

/** How many of their lines two samples must share for one to count as the new form of the other. */
const SHARED_LINES = 2 / 3;

function linesOf(code: string): string[] {
  return code
    .replace(/--.*|[^\S\n]+/g, '')
    .toLowerCase()
    .split('\n')
    .filter(Boolean);
}

/** Whether a sample close by is this one as the edits would make it. */
export function isShownBeside(page: Page, code: Code, edits: readonly Edit[]): boolean {
  const within = code.block ? { start: code.start - REACH, end: code.end + REACH } : surroundings(page, code);
  const others = edits.length > 0 ? neighbours(page, code, within) : [];
  if (others.length === 0) return false;
  const content = page.slice(code.content);
  const oldLines = new Set(linesOf(content));
  const newLines = linesOf(applyEdits(content, edits, code.content.start));
  const kept = new Set(newLines);
  const replaced = [...oldLines].filter((line) => !kept.has(line));
  return others.some((other) => {
    const shown = new Set(linesOf(page.slice(other.content)));
    const missing = newLines.filter((line) => !shown.has(line));
    const isAlike = newLines.length - missing.length >= Math.max(newLines.length, shown.size) * SHARED_LINES;
    return (
      isAlike && missing.every((line) => oldLines.has(line)) && !replaced.some((line) => shown.has(line))
    );
  });
}
