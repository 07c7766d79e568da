import { describe, expect, test } from 'vitest';
import { rules } from '../../../src/index.js';
import { fix, lint } from '../../support/api.js';

const EIFFEL = rules.filter(({ group }) => group === 'eiffel').map(({ name }) => name);
const block = (code: string) => `<code>\n${code}\n</code>\n`;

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

test('old syntax is found in each sample of a page, and never across two', () => {
  const text = `<code>!</code> and <code>!d</code>\n\n${block('ring is\n\tdo end')}\n${block('x := 1')}\n${block('stop is\n\tonce end')}`;
  expect(lint(text, ...EIFFEL).map(({ rule, line }) => `${rule} ${line}`)).toEqual([
    'obsolete-is 4',
    'obsolete-is 13',
  ]);
});
