import { remove, replace, safe, unsafe, type Edit } from '../../edits/edit.js';
import { isEllipsis, signatureAt, type Signature, type Token, type Tokens } from '../../eiffel/index.js';
import type { Page, Verdict } from '../rule.js';
import { defineEiffelRule } from './samples.js';

const BODY_OPENERS = new Set([
  'require',
  'local',
  'do',
  'once',
  'deferred',
  'external',
  'obsolete',
  'attribute',
  'note',
  'indexing',
]);
const WORDS_AFTER_IS = [...BODY_OPENERS, 'unique', 'true', 'false'].join('|');
const BEFORE_DECLARATION = new Set(['feature', 'end', ';', '}', '...']);

export const obsoleteIs = defineEiffelRule({
  name: 'obsolete-is',
  summary: 'The keyword `is` in a routine or constant declaration',
  description:
    'Standard Eiffel has no `is` after a signature, and declares a constant with `=`. ' +
    '`is unique` has no successor, so it gets no fix. The `is` of `across` loops is current syntax.',
  fixes: 'both',
  examples: [
    {
      text: '<code>\nring (times: INTEGER) is\n\tdo end\n</code>',
      fixed: '<code>\nring (times: INTEGER)\n\tdo end\n</code>',
    },
    { text: '<code>\nFloors: INTEGER is 12\n</code>', fixed: '<code>\nFloors: INTEGER = 12\n</code>' },
    {
      text: 'Declare <code>Floors: INTEGER is 12</code>.',
      fixed: 'Declare <code>Floors: INTEGER = 12</code>.',
      unsafe: true,
    },
    { text: '<code>\nUp, Down: INTEGER is unique\n</code>' },
  ],
  ignores: [
    '<code>\nacross cabins is c loop c.stop end\n</code>',
    'The old syntax was:\n<code>\nring is\n\tdo end\n</code>',
  ],
  // Most samples have the word only as English: in a comment, or before some other word.
  hint: new RegExp(`\\bis\\b(?! (?!${WORDS_AFTER_IS})[a-z])(?<!--[^"'\\n]{0,200})`, 'i'),
  taughtAs: /keyword\W+(?:\w+>)?is\b|\bis\W+(?:\w+>\W*)?keyword/i,
  find(token, index, { tokens, inline }, page) {
    const previous = tokens[index - 1];
    if (!token.startsLine && !BEFORE_DECLARATION.has(previous?.key ?? '')) return undefined;
    // A name after a comma or within brackets continues a declaration that started earlier.
    if (
      previous?.text === ',' ||
      previous?.key === 'across' ||
      (previous?.text === ';' && token.enclosedBy === '(')
    ) {
      return undefined;
    }
    const signature = signatureAt(tokens, index);
    const keyword = signature && tokens[signature.end];
    if (!signature || keyword?.key !== 'is') return undefined;
    if (inline && !signature.hasArguments && !signature.hasType && !tokens[signature.end + 1]) {
      return undefined;
    }
    const found = constant(tokens, signature) ?? routine(page, tokens, signature, keyword);
    return (
      found && {
        start: keyword.start,
        end: keyword.end,
        message: found.message,
        fix: found.fix,
        subject: token.key,
      }
    );
  },
});

function isManifestValue(tokens: Tokens, index: number): boolean {
  const value = tokens[index];
  if (value?.text === '-' || value?.text === '+') return tokens[index + 1]?.kind === 'number';
  return (
    ['number', 'string', 'character'].includes(value?.kind ?? '') ||
    value?.key === 'true' ||
    value?.key === 'false'
  );
}

function constant(tokens: Tokens, { end, hasType, hasArguments }: Signature): Verdict | undefined {
  const keyword = tokens[end];
  if (!hasType || hasArguments || !keyword) return undefined;
  if (tokens[end + 1]?.key === 'unique') {
    return { message: "'is unique' is obsolete; give each constant a value of its own with '='." };
  }
  if (!isManifestValue(tokens, end + 1)) return undefined;
  return {
    message: "'is' is obsolete in a constant declaration; write '='.",
    fix: safe(replace(keyword, '=')),
  };
}

function routine(
  page: Page,
  tokens: Tokens,
  { end, hasType, hasArguments }: Signature,
  keyword: Token,
): Verdict | undefined {
  const next = tokens[end + 1];
  const hasBody = BODY_OPENERS.has(next?.key ?? '') && (keyword.endsLine || next?.kind === 'keyword');
  const hasHeaderComment =
    keyword.endsLine && page.text.slice(keyword.end, next?.start ?? keyword.end).includes('--');
  const isAbridged =
    !next || isEllipsis(next) || hasHeaderComment || (keyword.endsLine && (hasType || hasArguments));
  if (!hasBody && !isAbridged) return undefined;
  const mayBeConstant = hasType && !hasArguments && !keyword.endsLine && !hasBody;
  // "total is ..." may be a sentence, unless a body or a comment shows a routine, or the sample has nothing else.
  const showsRoutine =
    hasBody || hasHeaderComment || tokens[end + 2]?.kind === 'keyword' || tokens.length === 2;
  const mayBeProse = !hasType && !hasArguments && !showsRoutine && !tokens[end - 1]?.text.includes('_');
  const edit = removal(page, tokens[end - 1] ?? keyword, keyword, next);
  return {
    message: "'is' is obsolete after a routine's signature; remove it.",
    fix: (mayBeConstant || mayBeProse ? unsafe : safe)(edit),
  };
}

/** Takes the blanks before the keyword along, or those after it when it opens a line that goes on. */
function removal(page: Page, previous: Token, keyword: Token, next: Token | undefined): Edit {
  const lineGoesOn = /^[ \t]*[^\s<]/.test(
    page.text.slice(keyword.end, Math.min(keyword.end + 200, next?.end ?? Infinity)),
  );
  if (!keyword.startsLine) {
    return replace(
      { start: previous.end, end: keyword.end },
      /[.…]/.test(page.text.charAt(keyword.end)) ? ' ' : '',
    );
  }
  if (lineGoesOn) return remove(keyword.start, keyword.end + (page.text[keyword.end] === ' ' ? 1 : 0));
  return remove(page.text.lastIndexOf('\n', keyword.start), keyword.end);
}
