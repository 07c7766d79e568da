import { describe, expect, test } from 'vitest';
import { lintText, rules } from '../../../src/index.js';
import { lint } from '../../support/api.js';

const EIFFEL = rules.filter(({ group }) => group === 'eiffel').map(({ name }) => name);
const block = (code: string) => `<code>\n${code}\n</code>\n`;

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
