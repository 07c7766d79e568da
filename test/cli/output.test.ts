import { describe, expect, test } from 'vitest';
import { documentation, ENTRY, Folder, page } from '../support/files.js';

const shell = (folder: Folder, script: string) => folder.exec('sh', ['-c', script, process.execPath, ENTRY]);

describe('output', () => {
  const noisy = () =>
    documentation({ 'bell.wiki': page('Bell', `<code>\n${'!!a\n'.repeat(3000)}</code>\n`) });

  test('a closed pipe ends it quietly', () => {
    expect(shell(noisy(), '"$0" "$1" check | head -n 1')).toMatchObject({
      stderr: '',
      stdout: expect.stringContaining('bell.wiki:4:1'),
    });
  });

  test('a slow pipe gets all of it', () => {
    expect(
      JSON.parse(shell(noisy(), '"$0" "$1" check --format json | (sleep 0.5; cat)').stdout).findings,
    ).toHaveLength(3000);
  });

  test.each(['text', 'json', 'github', 'sarif', 'rdjson', 'markdown'])(
    'no control character of a page or its name reaches %s',
    (format) => {
      const { stdout } = documentation({
        'a\x1B[2J.wiki': page('Bell', '[[No\x1B]0;x\x07\x9Bwhere]] [[Else\x1B\x9B\u202Ewhere]]\n'),
      }).run('check', '--format', format);
      expect(stdout).toContain('where');
      expect([...'\x1B\x07\x9B\u202E'].filter((character) => stdout.includes(character))).toEqual([]);
    },
  );
});
