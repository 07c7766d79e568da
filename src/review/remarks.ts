import type { LineRange } from '../git/hunks.js';
import type { PageChange } from '../lint/fixing.js';
import type { PageResult, Problem } from '../lint/problem.js';
import { firstIndexWhere } from '../parser/index.js';
import { countIn, groupBy } from '../util/collections.js';
import { sha256 } from '../util/digest.js';
import { relativeTo } from '../util/paths.js';
import { suggestionsFor, type Suggestion } from './suggestions.js';

export interface Mention extends Pick<Problem, 'rule' | 'severity' | 'message'> {
  /** The same for as long as the finding lasts, wherever it moves within its page. */
  id: string;
  path: string;
  line: number;
}

/** The findings that one comment speaks of. */
export interface Remark extends LineRange {
  path: string;
  mentions: Mention[];
  suggestion: Suggestion | undefined;
  /** GitHub refuses a whole review for one comment that does not lie within one hunk. */
  inDiff: boolean;
}

export function digest(text: string): string {
  return sha256(text).slice(0, 12);
}

function mentionsOf({ document, problems }: PageResult, path: string): Mention[] {
  const repeats = new Map<string, number>();
  return problems.map(({ rule, severity, message, subject, start }) => {
    const identity = `${path}\n${rule}\n${subject}`;
    return {
      id: digest(`${identity}\n${countIn(repeats, identity)}`),
      path,
      line: document.pageText.position(start).line,
      rule,
      severity,
      message,
    };
  });
}

function rangeAround<T extends LineRange>(ranges: readonly T[], { first, last }: LineRange): T | undefined {
  const range = ranges[firstIndexWhere(ranges, (other) => other.last >= first)];
  return range && range.first <= first && last <= range.last ? range : undefined;
}

/** Groups a page's findings by the suggestion that covers them, or else by line. */
export function remarksOn(
  result: PageResult,
  change: PageChange | undefined,
  hunks: readonly LineRange[],
  root: string,
): Remark[] {
  const path = relativeTo(root, result.place.path);
  const suggestions = (change ? suggestionsFor(change) : []).filter((suggestion) =>
    rangeAround(hunks, suggestion),
  );
  const groups = groupBy(
    mentionsOf(result, path),
    ({ line }) => rangeAround(suggestions, { first: line, last: line }) ?? line,
  );
  return [...groups].map(([key, mentions]) => {
    const { first, last } = typeof key === 'number' ? { first: key, last: key } : key;
    return {
      path,
      first,
      last,
      mentions,
      suggestion: typeof key === 'number' ? undefined : key,
      inDiff: rangeAround(hunks, { first, last }) !== undefined,
    };
  });
}
