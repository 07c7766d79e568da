// The one check on every rule's fixes: what a set of edits would break.
import type { PageText, Span, Tree } from '../parser/index.js';
import { groupBy } from '../util/collections.js';
import type { Content } from '../util/encoding.js';
import type { OffsetMap } from './offset-map.js';

/** A version of a page while it is being fixed. */
export interface Draft extends Content {
  pageText: PageText;
  tree: Tree;
  anchors: ReadonlyMap<string, unknown>;
}

/** Something that the reader of the site sees broken. */
export interface Breakage extends Span {
  rule: string;
  severity: string;
}

/** The breakages after the edits that stand where none of their kind stood before. Both lists are in source order. */
export function newBreakages(
  before: readonly Breakage[],
  after: readonly Breakage[],
  offsets: OffsetMap,
): Breakage[] {
  const earlier = groupBy(before, ({ rule }) => rule);
  return [...groupBy(after, ({ rule }) => rule)].flatMap(([rule, breakages]) => {
    const known = (earlier.get(rule) ?? []).map((old) => ({
      span: offsets.map(old),
      severity: old.severity,
    }));
    let next = 0;
    return breakages.filter(({ start, end, severity }) => {
      while ((known[next]?.span.end ?? Infinity) < start) next++;
      const old = known[next];
      if (!old || old.span.start > end || (severity === 'error' && old.severity !== 'error')) return true;
      next++;
      return false;
    });
  });
}

function markedLines({ tree }: Draft): number {
  let lines = 0;
  for (const block of tree.root.children) {
    if (block.type === 'list') lines += block.children.length;
    else if (block.type === 'indent' || block.type === 'preformatted') lines++;
  }
  return lines;
}

/**
 * Whether an anchor is gone, or prose has turned into a list item or a preformatted line.
 * No anchor may go even if no page links to it: other sites and Eiffel sources do.
 */
export function harmsStructure(before: Draft, after: Draft): boolean {
  for (const id of before.anchors.keys()) if (!after.anchors.has(id)) return true;
  return (
    markedLines(after) > markedLines(before) || after.tree.faults.some(({ kind }) => kind === 'too-deep')
  );
}
