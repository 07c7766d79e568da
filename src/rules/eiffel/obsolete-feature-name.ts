import { remove, replace, unsafe } from '../../edits/edit.js';
import { afterBrackets, afterCall, signatureAt, type Token } from '../../eiffel/index.js';
import type { Span } from '../../parser/index.js';
import { keptForLast } from '../../util/collections.js';
import type { Verdict } from '../rule.js';
import { defineEiffelRule, type Sample } from './samples.js';

const RENAMED = new Map(
  Object.entries({
    putstring: 'put_string',
    putint: 'put_integer',
    putreal: 'put_real',
    putdouble: 'put_double',
    putchar: 'put_character',
    putbool: 'put_boolean',
    readint: 'read_integer',
    readreal: 'read_real',
    readdouble: 'read_double',
    readchar: 'read_character',
    readline: 'read_line',
    readstream: 'read_stream',
    readword: 'read_word',
    lastint: 'last_integer',
    lastreal: 'last_real',
    lastdouble: 'last_double',
    lastchar: 'last_character',
    laststring: 'last_string',
  }),
);
const TWINS = new Map(
  Object.entries({ clone: 'twin', deep_clone: 'deep_twin', standard_clone: 'standard_twin' }),
);
const NAMING_CLAUSES = new Set(['rename', 'redefine', 'undefine', 'select', 'export', 'as', 'create']);
const BODY_OPENERS = new Set(['is', 'do', 'once', 'deferred', 'external', 'require', 'local']);

export const obsoleteFeatureName = defineEiffelRule({
  name: 'obsolete-feature-name',
  summary: 'Calls of `putstring`, `readint`, `clone` and their kin',
  description:
    'The kernel library has newer names for them. Only calls are reported, and none of a feature that the sample ' +
    'declares itself. `clone (x)` accepts `Void` and `x.twin` does not.',
  fixes: 'unsafe',
  options: { allow: [] },
  examples: [
    {
      text: '<code>\nio.putstring (name)\nspare := clone (cabin)\n</code>',
      fixed: '<code>\nio.put_string (name)\nspare := cabin.twin\n</code>',
      unsafe: true,
    },
  ],
  ignores: ['<code>\nputstring (s: STRING)\n\tdo end\n</code>', '<code>\ngit clone lifts\n</code>'],
  hint: /(?:put|read|last)(?:str|int|real|double|char|bool|line|word)|clone/,
  taughtAs: /\bclon(?:e|ing)\b/i,
  successor: /twin|^\s*(?:io\.)?(?:put|read|last)_/i,
  find(token, index, sample, page) {
    if (!RENAMED.has(token.key) && !TWINS.has(token.key)) return undefined;
    if (
      token.text !== token.key ||
      page.options.allow?.includes(token.key) ||
      declaredIn(sample).has(token.key)
    ) {
      return undefined;
    }
    return RENAMED.has(token.key) ? renamedCall(token, index, sample) : cloneCall(token, index, sample);
  },
});

const declaredIn = keptForLast(({ tokens }: Sample) => {
  const isDeclared = (token: Token, index: number): boolean => {
    if (!RENAMED.has(token.key) && !TWINS.has(token.key)) return false;
    if (tokens[index - 1]?.text === '.') return false;
    const signature = signatureAt(tokens, index);
    return (
      signature !== undefined &&
      (signature.hasType || signature.hasArguments || BODY_OPENERS.has(tokens[signature.end]?.key ?? ''))
    );
  };
  return new Set(tokens.filter(isDeclared).map(({ key }) => key));
});

function renamedCall(token: Token, index: number, { tokens }: Sample): (Span & Verdict) | undefined {
  const isCall =
    tokens[index - 1]?.text === '.' ||
    (tokens[index + 1]?.text === '(' && !NAMING_CLAUSES.has(token.lastKeyword ?? ''));
  const modern = RENAMED.get(token.key) ?? '';
  // `putchar ('x');` is C as well.
  if (!isCall || (token.key === 'putchar' && tokens[index - 1]?.text !== '.')) return undefined;
  return {
    start: token.start,
    end: token.end,
    message: `'${token.text}' is an old name; write '${modern}'.`,
    fix: unsafe(replace(token, modern)),
  };
}

function cloneCall(token: Token, index: number, { tokens }: Sample): (Span & Verdict) | undefined {
  const end = afterBrackets(tokens, index + 1, '(');
  const [opener, first] = tokens.slice(index + 1, index + 3);
  const [last, closer] = end === undefined ? [] : tokens.slice(end - 2, end);
  if (
    end === undefined ||
    !opener ||
    !first ||
    !last ||
    !closer ||
    last === opener ||
    tokens[index - 1]?.text === '.'
  ) {
    return undefined;
  }
  const twin = TWINS.get(token.key) ?? '';
  const edits =
    afterCall(tokens, index + 2) === end - 1
      ? [remove(token.start, first.start), replace({ start: last.end, end: closer.end }, `.${twin}`)]
      : [remove(token.start, opener.start), replace(closer, `).${twin}`)];
  return {
    start: token.start,
    end: token.end,
    message: `'${token.text} (x)' is obsolete; write 'x.${twin}'.`,
    fix: unsafe(...edits),
  };
}
