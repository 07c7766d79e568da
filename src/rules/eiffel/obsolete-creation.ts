import {
  afterBrackets,
  afterFeatureNames,
  isClassName,
  isEllipsis,
  type Tokens,
} from '../../eiffel/index.js';
import { replace, safe } from '../../edits/edit.js';
import { isKeywordMention } from './mentions.js';
import { defineEiffelRule, inCaseOf } from './samples.js';

/** The keywords that can come last before a creation clause. */
const CLASS_HEAD = new Set([undefined, 'class', 'inherit', 'end', 'create', 'obsolete']);
const AFTER_CLAUSE = new Set(['feature', 'create', 'creation', 'convert']);

export const obsoleteCreation = defineEiffelRule({
  name: 'obsolete-creation',
  summary: 'The keyword `creation`',
  description:
    'The clause is now called `create`. `creation` is a legal identifier today, and is left alone where it is one.',
  fixes: 'both',
  examples: [
    {
      text: '<code>\nclass CABIN\ncreation\n\tmake\nend\n</code>',
      fixed: '<code>\nclass CABIN\ncreate\n\tmake\nend\n</code>',
    },
    {
      text: 'List it in the <code>creation</code> clause.',
      fixed: 'List it in the <code>create</code> clause.',
      unsafe: true,
    },
  ],
  ignores: ['<code>\ncreation: DATE\n</code>', '<code>\ndo\n\tcreation\n\tstart\nend\n</code>'],
  hint: /\bcreation\b(?<!--[^"'\n]{0,200})/i,
  taughtAs: /\bcreation\W+(?:\w+>\W*)?keyword|keyword\W+(?:\w+>)?creation/i,
  successor: /^\s*create\b/i,
  find(token, index, sample, page) {
    if (token.key !== 'creation') return undefined;
    const isKeyword =
      sample.tokens.length === 1 ? isKeywordMention(page, sample) : opensClause(sample.tokens, index);
    return isKeyword
      ? {
          start: token.start,
          end: token.end,
          message: "The keyword 'creation' is obsolete; write 'create'.",
          fix: safe(replace(token, inCaseOf(token, 'create'))),
        }
      : undefined;
  },
});

function opensClause(tokens: Tokens, index: number): boolean {
  const token = tokens[index];
  const previous = tokens[index - 1];
  if (!token || token.enclosedBy || !CLASS_HEAD.has(token.lastKeyword)) return false;
  const followsClassHead = token.lastKeyword === 'class' || token.lastKeyword === 'inherit';
  if (!token.startsLine && !(followsClassHead && (isClassName(previous) || previous?.text === ']'))) {
    return false;
  }
  const listStart = afterBrackets(tokens, index + 1, '{') ?? index + 1;
  const listEnd = afterFeatureNames(tokens, listStart) ?? listStart;
  const next = tokens[tokens[listEnd]?.text === ';' ? listEnd + 1 : listEnd];
  if (AFTER_CLAUSE.has(next?.key ?? '')) return true;
  if (followsClassHead) return !next || isEllipsis(next) || next.kind === 'keyword';
  // With no class around it, only a sample that is nothing but the clause is plain.
  return (
    (!previous || isEllipsis(previous)) &&
    (!next || isEllipsis(next)) &&
    (token.endsLine || listEnd > index + 2 || /^make/.test(tokens[listStart]?.key ?? ''))
  );
}
