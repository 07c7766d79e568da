import { isEllipsis, type Tokens } from '../../eiffel/index.js';
import { replace, safe } from '../../edits/edit.js';
import { isKeywordMention } from './mentions.js';
import { defineEiffelRule, inCaseOf } from './samples.js';

const CLASS_OPENERS = new Set(['class', 'deferred', 'expanded', 'frozen']);

export const obsoleteIndexing = defineEiffelRule({
  name: 'obsolete-indexing',
  summary: 'The keyword `indexing`',
  description:
    'The clause is now called `note`. `indexing` is a legal identifier today, and is left alone where it is one.',
  fixes: 'both',
  examples: [
    {
      text: '<code>\nindexing\n\tauthor: "Lift team"\nclass CABIN end\n</code>',
      fixed: '<code>\nnote\n\tauthor: "Lift team"\nclass CABIN end\n</code>',
    },
    {
      text: 'Put it in the <code>indexing</code> clause.',
      fixed: 'Put it in the <code>note</code> clause.',
      unsafe: true,
    },
  ],
  ignores: ['<code>\nindexing := False\n</code>', 'Write <code>note</code>, not <code>indexing</code>.'],
  hint: /indexing/i,
  taughtAs: /\bindexing\W+(?:\w+>\W*)?keyword|keyword\W+(?:\w+>)?indexing/i,
  successor: /^\s*note\b/i,
  find(token, index, sample, page) {
    if (token.key !== 'indexing') return undefined;
    if (sample.tokens.length === 1 ? !isKeywordMention(page, sample) : !opensClause(sample.tokens, index)) {
      return undefined;
    }
    return {
      start: token.start,
      end: token.end,
      message: "The keyword 'indexing' is obsolete; write 'note'.",
      fix: safe(replace(token, inCaseOf(token, 'note'))),
    };
  },
});

function opensClause(tokens: Tokens, index: number): boolean {
  const [token, next, colon, value] = tokens.slice(index, index + 4);
  const previous = tokens[index - 1];
  if (
    !token ||
    token.enclosedBy ||
    (!token.startsLine && previous?.key !== 'is' && previous?.key !== 'end')
  ) {
    return false;
  }
  const opensSample = token.lastKeyword === undefined && (!previous || isEllipsis(previous));
  if (next?.kind === 'name' && colon?.text === ':') {
    // Elsewhere `indexing` may be an assertion or a call that a tagged assertion or a declaration follows.
    return opensSample || value?.kind === 'string' || previous?.key === 'is' || previous?.key === 'end';
  }
  return opensSample && (isEllipsis(next) || next?.kind === 'string' || CLASS_OPENERS.has(next?.key ?? ''));
}
