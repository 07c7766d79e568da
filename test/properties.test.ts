import fc from 'fast-check';
import { relative } from 'node:path/posix';
import { expect, test } from 'vitest';
import { tokenize } from '../src/eiffel/index.js';
import { parse } from '../src/index.js';
import { decode, encode } from '../src/util/encoding.js';
import { relativeTo } from '../src/util/paths.js';
import { fix, lint, newErrors } from './support/api.js';

/** For a longer search: FUZZ_RUNS=100000 FUZZ_SEED=7 npx vitest run test/properties.test.ts */
const options = {
  seed: Number(process.env.FUZZ_SEED ?? 2008),
  numRuns: Number(process.env.FUZZ_RUNS ?? 400),
};
const timeout = Math.max(60_000, options.numRuns * 50);

const MARKS = [
  '[[',
  ']]',
  '[',
  ']',
  '{{',
  '}}',
  '{|',
  '|}',
  '|-',
  '|',
  '!',
  '=',
  '==',
  '<',
  '>',
  '<<',
  '>>',
  '<!--',
  '-->',
  '`',
  '```',
  "'",
  "''",
  "'''",
  '\\',
  '__A__',
  '#',
];
const TAGS = [
  '<code>',
  '</code>',
  '<e>',
  '</e>',
  '<code lang=c">',
  '<br>',
  '<br/>',
  '<b>',
  '</b>',
  '<nowiki>',
  '</nowiki>',
  '<plan>',
  '&lt;',
];
const BLANKS = [
  '\n',
  '\n',
  '\n\n',
  '\r\n',
  '\r',
  ' ',
  ' ',
  '\t',
  '\n* ',
  '\n: ',
  '\n;',
  '\n ',
  '\n----',
  '\uFEFF',
];
const WORDS = [
  'a',
  'next_floor',
  'Vision2',
  'é😀',
  ',',
  '.',
  ':',
  'note|',
  'Doors',
  'Doors#safety edges|',
  'ref:/a_chart',
  'Image:control-panel.png',
  "'''Note:''' ",
];
const WHOLE = [
  '{{note|',
  "{{tip| '''Tip''': a}}",
  '[[Property:title|A]]\n',
  '<code> a </code>',
  "`a'",
  '\n==A b==\n',
  '[[#a b]]',
  '<<note|a>>',
  '[[Doors|"Safety edges", page 3]]',
];
const EIFFEL = [
  'f is',
  ' do ',
  ' end',
  'A: T is 1',
  '!!x',
  '!T! x',
  '{x: T} y',
  'x ?= y',
  'a: ?T',
  'indexing',
  'creation',
  'infix "+"',
  'clone (x)',
  'feature {A}.b',
  '"',
  '"[\n',
  ']"',
  '--',
  '%',
  '(',
  ')',
  '...',
  '\n',
  '\n\t',
  ' ',
];

const joined = (parts: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(parts, { maxLength, size: 'max' }).map((all) => all.join(''));
const code = joined(fc.constantFrom(...EIFFEL), 12);
const wikitext = joined(
  fc.oneof(
    ...[MARKS, TAGS, BLANKS, WORDS, WHOLE].map((parts) => fc.constantFrom(...parts)),
    code.map((text) => `<code>\n${text}\n</code>`),
  ),
  24,
);
const anyText = fc.oneof(wikitext, fc.string({ unit: 'binary' }));

function expectOrderedWithin(node) {
  let end = node.start;
  for (const child of node.children ?? []) {
    expect(child.start).toBeGreaterThanOrEqual(end);
    expectOrderedWithin(child);
    end = child.end;
  }
  expect(node.end).toBeGreaterThanOrEqual(end);
}

test('the tree covers every character of any input', { timeout }, () => {
  const property = fc.property(anyText, (text) => {
    const tree = parse(text);
    expect(tree.children.map(({ start, end }) => text.slice(start, end)).join('')).toBe(text);
    expectOrderedWithin(tree);
  });
  fc.assert(property, options);
});

test('only blanks and comments lie between tokens', { timeout }, () => {
  const property = fc.property(fc.oneof(code, anyText), (text) => {
    let end = 0;
    for (const token of [...tokenize(text), { start: text.length, end: text.length, text: '' }]) {
      expect(text.slice(end, token.start).replace(/--.*/g, '').trim()).toBe('');
      expect(text.slice(token.start, token.end)).toBe(token.text);
      end = token.end;
    }
  });
  fc.assert(property, options);
});

test('fixing twice equals fixing once, and brings no error', { timeout }, () => {
  const property = fc.property(wikitext, fc.boolean(), (text, unsafe) => {
    const fixed = fix(text, [], unsafe);
    expect(fix(fixed, [], unsafe)).toBe(fixed);
    expect(newErrors(text, fixed)).toEqual([]);
  });
  fc.assert(property, options);
});

test('CRLF changes no finding', { timeout }, () => {
  const places = (text: string) =>
    lint(text).map(({ rule, line, column, message }) => [rule, line, column, message]);
  fc.assert(
    fc.property(wikitext, (text) => void expect(places(text.replaceAll('\n', '\r\n'))).toEqual(places(text))),
    options,
  );
});

test('any file that is text is stored again byte for byte', { timeout }, () => {
  const bytes = fc.tuple(
    fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb, 0xbf]),
    fc.uint8Array(),
  );
  const property = fc.property(bytes, ([mark, rest]) => {
    const file = Buffer.from([...mark, ...rest]);
    const content = decode(file);
    expect(content ? encode(content).equals(file) : file.includes(0)).toBe(true);
  });
  fc.assert(property, options);
});

test('a relative path is as Node gives it', { timeout }, () => {
  const paths = fc
    .array(fc.constantFrom('a', 'ab', 'b'), { maxLength: 4 })
    .map((names) => `/${names.join('/')}`);
  const property = fc.property(paths, paths, (folder, path) => {
    expect(relativeTo(folder, path)).toBe(relative(folder, path) || '.');
  });
  fc.assert(property, options);
});
