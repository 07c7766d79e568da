import { addTo } from '../util/collections.js';
import { countBefore, firstFrom } from './sorted.js';

interface Pairs {
  positions: number[];
  /** For each position, the first closer from there on that no opener from there on takes. */
  freeCloser: number[];
}

const PAIR_PATTERNS = {
  '[[': /\[\[|\]\]/g,
  '{{': /\{\{|\}\}/g,
  '{|': /\{\||\|\}/g,
  '<<': /<<|>>/g,
  '<': /[<>]/g,
};
const CLOSING_TAG = /<\/[\w:-]+>/g;
const NEAR = 1024;

/**
 * Answers "where does this close?" from indexes that are built on first use.
 * Searching afresh from each opener would take quadratic time on a page full of unclosed ones.
 */
export class Marks {
  private readonly occurrences = new Map<string, number[]>();
  private readonly pairs = new Map<string, Pairs>();
  private closingTags: Map<string, number[]> | undefined;

  constructor(private readonly text: string) {}

  /** The next `needle` at or after `from`, or -1. */
  next(needle: string, from: number): number {
    const near = this.occurrences.has(needle) ? -1 : this.text.slice(from, from + NEAR).indexOf(needle);
    return near >= 0 ? from + near : firstFrom(this.positionsOf(needle), from);
  }

  /** Like `next`, but the needle must end by `limit`. */
  nextWithin(needle: string, from: number, limit: number): number {
    if (limit - from <= NEAR) {
      const near = this.text.slice(from, limit).indexOf(needle);
      return near < 0 ? -1 : from + near;
    }
    const found = this.next(needle, from);
    return found + needle.length <= limit ? found : -1;
  }

  lineEnd(from: number): number {
    const found = this.next('\n', from);
    return found < 0 ? this.text.length : found;
  }

  /** Like `lineEnd`, and faster, for a caller that asks once for each line. */
  ownLineEnd(lineStart: number): number {
    const found = this.text.indexOf('\n', lineStart);
    return found < 0 ? this.text.length : found;
  }

  /** Where the closer of the `opener` at `position` starts, counting nested pairs; or -1. */
  closerOf(opener: keyof typeof PAIR_PATTERNS, position: number): number {
    const from = position + opener.length;
    let pairs = this.pairs.get(opener);
    if (!pairs) {
      // Pairs seldom nest, and a page where none does needs no index.
      const pattern = PAIR_PATTERNS[opener];
      pattern.lastIndex = from;
      const next = pattern.test(this.text) ? pattern.lastIndex - opener.length : -1;
      if (next >= 0 && !this.text.startsWith(opener, next)) return next;
      this.pairs.set(opener, (pairs = this.matchPairs(opener)));
    }
    return pairs.freeCloser[countBefore(pairs.positions, from)] ?? -1;
  }

  /** The next `</name>` in exactly that case, or -1. */
  closingTag(name: string, from: number): number {
    const closer = `</${name}>`;
    const near = this.next('</', from);
    if (near < 0 || this.text.startsWith(closer, near)) return near;
    return firstFrom(this.closingTagIndex().get(closer) ?? [], from);
  }

  /** The next `</name>` in any case, or -1. */
  caselessClosingTag(name: string, from: number): number {
    const near = this.next('</', from);
    if (near < 0 || this.text.startsWith(`</${name}>`, near)) return near;
    return firstFrom(this.closingTagIndex().get(name.toLowerCase()) ?? [], from);
  }

  private positionsOf(needle: string): number[] {
    let positions = this.occurrences.get(needle);
    if (positions) return positions;
    this.occurrences.set(needle, (positions = []));
    for (let at = this.text.indexOf(needle); at >= 0; at = this.text.indexOf(needle, at + 1)) {
      positions.push(at);
    }
    return positions;
  }

  private matchPairs(opener: keyof typeof PAIR_PATTERNS): Pairs {
    const pattern = PAIR_PATTERNS[opener];
    const positions: number[] = [];
    pattern.lastIndex = 0;
    while (pattern.test(this.text)) positions.push(pattern.lastIndex - opener.length);
    const freeCloser = positions.slice();
    const closers: number[] = [];
    for (let index = positions.length - 1; index >= 0; index--) {
      const position = positions[index] as number;
      if (this.text.startsWith(opener, position)) closers.pop();
      else closers.push(position);
      freeCloser[index] = closers.at(-1) ?? -1;
    }
    return { positions, freeCloser };
  }

  /** Each closer is filed as written (`</Code>`) and under its lower-case name (`code`). */
  private closingTagIndex(): Map<string, number[]> {
    if (this.closingTags) return this.closingTags;
    const index = new Map<string, number[]>();
    for (const match of this.text.matchAll(CLOSING_TAG)) {
      addTo(index, match[0], match.index);
      addTo(index, match[0].slice(2, -1).toLowerCase(), match.index);
    }
    return (this.closingTags = index);
  }
}
