import { describe, expect, test } from 'vitest';
import { tokenize } from '../src/eiffel/index.js';
import { lintText, rules } from '../src/index.js';
import { fix, lint } from './support/api.js';

const EIFFEL = rules.filter(({ group }) => group === 'eiffel').map(({ name }) => name);
const block = (code: string) => `<code>\n${code}\n</code>\n`;

describe('the tokenizer', () => {
  test.each([
    ['a := 1.5e3 -- is', ['a', ':=', '1.5e3']],
    ['"a %" is" b', ['"a %" is"', 'b']],
    ['"split%\n   %is" b', ['"split%\n   %is"', 'b']],
    ['"[\n  x" is\n  ]" b', ['"[\n  x" is\n  ]"', 'b']],
    ['"open\nb', ['"open', 'b']],
    [`'"' '%'' '%/65/' it's`, [`'"'`, `'%''`, `'%/65/'`, 'it', "'", 's']],
    ['1..5 ... x ?= é', ['1', '..', '5', '...', 'x', '?=', 'é']],
  ])('%j', (code, texts) => {
    expect(tokenize(code).map(({ text }) => text)).toEqual(texts);
  });
});

describe('safe fixes in a block', () => {
  test.each([
    ['Ring IS\n\tDO END', 'Ring\n\tDO END'],
    ['Open: BOOLEAN is True', 'Open: BOOLEAN = True'],
    ['ring is require ready do end', 'ring require ready do end'],
    ['frozen up, down (n: INTEGER) is do end', 'frozen up, down (n: INTEGER) do end'],
    ['feature ring is do end; stop is once end', 'feature ring do end; stop once end'],
    [
      'item alias "[]" (i: INTEGER): like first assign put is\n\tdeferred end',
      'item alias "[]" (i: INTEGER): like first assign put\n\tdeferred end',
    ],
    ['ring (n: INTEGER)\n\tis\n\tdo end', 'ring (n: INTEGER)\n\tdo end'],
    ['ring (n: INTEGER)\n\tis -- Ring.\n\tdo end', 'ring (n: INTEGER)\n\t-- Ring.\n\tdo end'],
    ['ring (n: INTEGER) -- Ring.\n\tis\n\tdo end', 'ring (n: INTEGER) -- Ring.\n\tdo end'],
    ['ring is ... end', 'ring ... end'],
    ["Key: CHARACTER is 'k'\nRate: REAL is +0.5", "Key: CHARACTER = 'k'\nRate: REAL = +0.5"],
    ['Sign: STRING is\n\t"Full"', 'Sign: STRING =\n\t"Full"'],
    [
      'class A\ninvariant\n\tok\nindexing\n\tsource: "x"\nend',
      'class A\ninvariant\n\tok\nnote\n\tsource: "x"\nend',
    ],
    ['class A [G] creation make, load feature end', 'class A [G] create make, load feature end'],
    [
      'if a then !! b.make (1); ‼ c else ! LIST [T] ! Result end',
      'if a then create b.make (1); create c else create {LIST [T]} Result end',
    ],
    [
      'if not {c: LIST [CABIN]} (a + b).item or {d: T} Current then',
      'if not attached {LIST [CABIN]} (a + b).item as c or attached {T} Current as d then',
    ],
    ['f (a: ? like Current): TABLE [A, !B]', 'f (a: detachable like Current): TABLE [A, attached B]'],
  ])('%j', (old, modern) => {
    expect(fix(block(old), EIFFEL)).toBe(block(modern));
  });

  test('a constant in a template gets its argument numbered', () => {
    expect(fix(`{{tip|${block('A: T is 1\nB: T is 2')}}}`, EIFFEL)).toBe(
      `{{tip|1=${block('A: T = 1\nB: T = 2')}}}`,
    );
  });
});

describe('unsafe fixes', () => {
  test.each([
    [
      'rename\n\tinfix "+" as add,\n\tsub as infix "-"\nend',
      'rename\n\tplus as add,\n\tsub as minus alias "-"\nend',
    ],
    ['total is ...', 'total ...'],
    ['prefix "not": BOOLEAN', 'negated alias "not": BOOLEAN'],
    ['x := clone (a + b)', 'x := (a + b).twin'],
    [
      'do\n\tx ?= y.z (1)\nend',
      'do\n\tif attached {like x} y.z (1) as l_x then\n\t\tx := l_x\n\telse\n\t\tx := Void\n\tend\nend',
    ],
  ])('%j', (old, modern) => {
    expect(fix(block(old), EIFFEL)).toBe(block(old));
    expect(fix(block(old), EIFFEL, true)).toBe(block(modern));
  });

  test('there is none for a name that the sample already uses', () => {
    const text = block('plus (a: T): T do end\ninfix "+" (a: T): T do end');
    expect(lint(text, 'obsolete-infix').map(({ fix }) => fix)).toEqual([undefined]);
  });
});

describe('silence', () => {
  test.each([
    'across\n\tcabins\nis\n\tc\nloop end',
    'across cabins is -- each\n\tc loop end',
    'The floor is\nthe same',
    'Error: CABIN is not known',
    '-- ring is\n-- !!x',
    'require\n\tindexing\n\tready: is_ready',
    'redefine\n\tcreation\nend',
    '!! Mind the gap',
    '#include <x.h>\nint f (void) {\n!!x;\n}',
    '$ run\n!!ls',
    'Clause ::= creation Names\ncreation\n\tmake',
    'class\ncreation\nfeature\nindexing',
    'x := agent f ({CABIN} ?, ?)',
  ])('on code that only looks old: %j', (code) => {
    expect(lint(block(code), ...EIFFEL)).toEqual([]);
  });

  const old = block('ring is\n\tdo end');
  test.each([
    ['another language', '<code lang="text">\nring is\n\tdo end\n</code>'],
    ['a historical title', `[[Property:title|Major Changes in 2.0]]\n${old}`],
    ['a lead-in', `This form is obsolete:\n\n${old}`],
    ['a sentence after it', `${old}\nThis is no longer accepted.`],
    ['a comment in it', block('-- Old syntax\nring is\n\tdo end')],
    ['the new form beside it', `${old}becomes\n${block('ring\n\tdo end')}`],
    ['struck text', '<del><code>Top: INTEGER is 9</code></del>'],
    ['a section on old syntax', `==Older syntax==\n===Routines===\nText.\n\nMore.\n\n${old}`],
    ['a setting named like a keyword', 'Turn <code>indexing</code> off.'],
    ['a comment or nowiki', `<!-- ${old} -->\n\n<nowiki>${old}</nowiki>`],
  ])('on deliberate old syntax: %s', (_, text) => {
    expect(lint(text, ...EIFFEL)).toEqual([]);
  });

  test.each([
    ['the old value', `It keeps the old value:\n${old}`],
    ['obsolete features', `An obsolete feature looks like this:\n${old}`],
    ['a later section', `==Older syntax==\nText.\n==Ringing==\n${old}`],
    [
      'a neighbour that is just as old',
      `${block('create\n\tring\nfeature\nring is\n\tdo end')}or\n${block('create\n\tring\nfeature\nring is\n\tdo go end')}`,
    ],
    [
      'a neighbour that shares only a line',
      `${block('Top: T = 9\nup\nstop')}then\n${block('Top: T is 9\ndown\nring')}`,
    ],
  ])('is not caused by %s', (_, text) => {
    expect(lint(text, 'obsolete-is').length).toBeGreaterThan(0);
  });

  test('follows the settings', () => {
    const settings = {
      historicalPages: ['Museum'],
      rules: { 'obsolete-feature-name': { allow: ['clone'] } },
    };
    const count = (text: string) => lintText(text, { settings, rules: EIFFEL }).length;
    expect(count(`[[Property:title|The museum]]\n${old}`)).toBe(0);
    expect(count(`[[Property:title|Release notes]]\n${old}`)).toBe(1);
    expect(count(block('a := clone (b)'))).toBe(0);
  });
});

test('old syntax is found in each sample of a page, and never across two', () => {
  const text = `<code>!</code> and <code>!d</code>\n\n${block('ring is\n\tdo end')}\n${block('x := 1')}\n${block('stop is\n\tonce end')}`;
  expect(lint(text, ...EIFFEL).map(({ rule, line }) => `${rule} ${line}`)).toEqual([
    'obsolete-is 4',
    'obsolete-is 13',
  ]);
});
