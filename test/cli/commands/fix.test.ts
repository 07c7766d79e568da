import { describe, expect, test } from 'vitest';
import { BOOK, documentation, ENTRY, NEW_IS, OLD_IS, page, repository } from '../../support/files.js';

const oldPage = page('Bell', OLD_IS);

describe('fix', () => {
  test('writes the fixes, and reports what remains', () => {
    const folder = documentation({ 'bell.wiki': `${oldPage}[[Dooors]]\n` });
    expect(folder.run('fix')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('broken-link'),
      stderr: expect.stringContaining('Fixed 1 finding in 1 file'),
    });
    expect(folder.run('fix', '--unsafe').status).toBe(0);
    expect(folder.read(`${BOOK}/bell.wiki`)).toBe(page('Bell', `${NEW_IS}[[Doors]]\n`));
  });

  test('a mended heading lets links to it be mended in the same run', () => {
    const folder = documentation({
      'a.wiki': page('A', '[[Z#ropes|x]]\n'),
      'z.wiki': page('Z', '==Ropes\n'),
    });
    expect(folder.run('fix', '--unsafe').status).toBe(0);
    expect(folder.read(`${BOOK}/a.wiki`)).toContain('[[Z#Ropes|x]]');
  });

  test('--diff writes nothing, and git applies it to the same end from any folder', () => {
    const pages = {
      'naïve "bell".wiki': oldPage.replaceAll('\n', '\r\n'),
      'no end.wiki': page('B', "`a' b"),
      'old.wiki': Buffer.from(page('C', `é\n${OLD_IS}`), 'latin1'),
      'many.wiki': page('D', `<code>\n${'!!a\n'.repeat(2000)}</code>`),
    };
    const [patched, fixed] = [repository(pages), repository(pages)];
    const { raw, status } = patched.exec(process.execPath, [ENTRY, 'fix', '--diff'], { cwd: BOOK });
    expect([status, patched.git('status', '--porcelain')]).toEqual([1, '']);
    expect(patched.exec('git', ['apply'], { cwd: BOOK, input: raw }).status).toBe(0);
    fixed.run('fix');
    for (const name of Object.keys(pages)) {
      expect(patched.bytes(`${BOOK}/${name}`)).toEqual(fixed.bytes(`${BOOK}/${name}`));
    }
    expect(patched.git('status', '--porcelain').trim().split('\n')).toHaveLength(4);
    expect(fixed.run('fix', '--diff')).toMatchObject({ status: 0, stdout: '' });
  });
});
