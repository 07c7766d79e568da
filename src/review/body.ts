import { markdownCode, markdownFence } from '../report/escaping.js';
import { markdownFinding } from '../report/markdown.js';
import { count } from '../util/wording.js';
import { digest, type Mention, type Remark } from './remarks.js';

export interface ReviewComment {
  path: string;
  body: string;
  line: number;
  side: 'RIGHT';
  start_line?: number;
  start_side?: 'RIGHT';
}

/** The body of `POST /repos/{owner}/{repo}/pulls/{n}/reviews`. */
export interface Review {
  commit_id: string;
  event: 'COMMENT';
  body: string;
  comments: ReviewComment[];
}

/** GitHub takes 65,536 characters; the rest is kept for the closing lines. */
const BODY_BUDGET = 60_000;
/** It closes a body, where page text cannot stand. */
const MARKER = /<!-- wikilint ([\da-f ]+) -->\s*$/;

function marker(ids: readonly string[]): string {
  return `<!-- wikilint ${ids.join(' ')} -->`;
}

/** The findings that an earlier comment or review has told of. */
export function idsIn(body: string): string[] {
  return MARKER.exec(body)?.[1]?.split(' ') ?? [];
}

/** As many lines as fit, and the ids of their findings. */
function listOf(
  mentions: readonly Mention[],
  line: (mention: Mention) => string,
  budget: number,
): { text: string; ids: string[] } {
  const lines: string[] = [];
  let left = budget;
  for (const mention of mentions) {
    const text = line(mention);
    left -= text.length + mention.id.length + 2;
    if (left < 0) break;
    lines.push(text);
  }
  const ids = mentions.slice(0, lines.length).map(({ id }) => id);
  if (lines.length < mentions.length) lines.push(`- … and ${mentions.length - lines.length} more.`);
  return { text: lines.join('\n'), ids };
}

function commentOf({ path, first, last, mentions, suggestion }: Remark): ReviewComment {
  const offer =
    suggestion && suggestion.text.length < BODY_BUDGET / 3
      ? markdownFence(suggestion.text, 'suggestion')
      : '';
  const warning =
    offer && suggestion?.unsafe
      ? '**This fix is unsafe:** it is a good guess, so read it before you apply it.'
      : '';
  const list = listOf(
    mentions,
    (mention) => (mentions.length > 1 ? '- ' : '') + markdownFinding(mention),
    BODY_BUDGET - offer.length,
  );
  const body = [list.text, warning, offer, marker(list.ids)].filter(Boolean).join('\n\n');
  return {
    path,
    body,
    line: last,
    side: 'RIGHT',
    ...(first < last && { start_line: first, start_side: 'RIGHT' }),
  };
}

export interface ReviewOptions {
  commit: string;
  /** Shown for fixing everything at once. */
  fixCommand: string;
  /** The ids in what was posted before. */
  told?: ReadonlySet<string>;
  maxComments?: number;
}

/** The review of the findings not told yet, or nothing if there are none. */
export function buildReview(
  all: readonly Remark[],
  { commit, fixCommand, told = new Set(), maxComments = Infinity }: ReviewOptions,
): Review | undefined {
  // This id stands for all the findings together, also those that no list has room for.
  const wholeId = digest(
    all
      .flatMap(({ mentions }) => mentions.map(({ id }) => id))
      .sort()
      .join(),
  );
  const remarks = all
    .map((remark) => ({ ...remark, mentions: remark.mentions.filter(({ id }) => !told.has(id)) }))
    .filter(({ mentions }) => mentions.length > 0);
  if (remarks.length === 0 || told.has(wholeId)) return undefined;
  const commented = new Set(remarks.filter(({ inDiff }) => inDiff).slice(0, maxComments));
  const rest = remarks.filter((remark) => !commented.has(remark));
  const list = listOf(
    rest.flatMap(({ mentions }) => mentions),
    (mention) => `- ${markdownCode(`${mention.path}:${mention.line}`)} ${markdownFinding(mention)}`,
    BODY_BUDGET,
  );
  const heading = rest.some(({ inDiff }) => inDiff)
    ? `Outside the diff, or past the limit of ${maxComments} comments:`
    : 'Outside the diff:';
  const total = remarks.reduce((sum, { mentions }) => sum + mentions.length, 0);
  const parts = [
    `wikilint found ${count(total, 'new finding')} in this change. ${markdownCode(fixCommand)} applies the safe fixes.`,
    ...(rest.length > 0 ? [heading, list.text] : []),
    marker([wholeId, ...list.ids]),
  ];
  return {
    commit_id: commit,
    event: 'COMMENT',
    body: parts.join('\n\n'),
    comments: [...commented].map(commentOf),
  };
}

export function cleanReview(commit: string): Review {
  return {
    commit_id: commit,
    event: 'COMMENT',
    body: 'wikilint found no new finding in this change.',
    comments: [],
  };
}
