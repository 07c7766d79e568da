import { BOM, type PageText } from '../parser/index.js';
import type { Content } from '../util/encoding.js';
import { applyEdits, type Edit, type Fix } from './edit.js';
import type { Draft } from './harm.js';

/** A fix's edits in terms of the file: its offsets, and the line end of each edited line. */
export function sourceEdits(page: PageText, fix: Fix): Edit[] {
  const edits = fix.edits.map(({ start, end, text }) => ({
    start: page.sourceOffset(start),
    end: page.sourceOffset(end),
    text: text.includes('\n') ? text.replaceAll('\n', page.lineEndingAt(start)) : text,
  }));
  return fix.encoding && page.source.startsWith(BOM) ? [{ start: 0, end: 1, text: '' }, ...edits] : edits;
}

export function applyFixes(draft: Draft, fixes: readonly Fix[]): Content {
  return {
    source: applyEdits(
      draft.source,
      fixes.flatMap((fix) => sourceEdits(draft.pageText, fix)),
    ),
    encoding: fixes.find((fix) => fix.encoding)?.encoding ?? draft.encoding,
  };
}

/** The proposals that can be applied together: safe ones first, and of two that overlap the earlier. */
export function withoutOverlaps<T extends { fix: Fix }>(proposals: readonly T[], textLength: number): T[] {
  const taken = new Uint8Array(textLength + 1);
  const cells = ({ start, end }: Edit): Uint8Array => taken.subarray(start, Math.max(end, start + 1));
  const claim = ({ fix }: T): boolean => {
    if (fix.edits.some((edit) => cells(edit).includes(1))) return false;
    for (const edit of fix.edits) cells(edit).fill(1);
    return true;
  };
  const isSafe = ({ fix }: T): boolean => fix.safety === 'safe';
  const chosen = new Set(
    [...proposals.filter(isSafe), ...proposals.filter((proposal) => !isSafe(proposal))].filter(claim),
  );
  return proposals.filter((proposal) => chosen.has(proposal));
}
