import { mkdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { documentation, OLD_IS, page } from '../support/files.js';

const oldPage = page('Bell', OLD_IS);

describe('bad input', () => {
  test.each([
    [['check', 'nowhere'], 'nowhere: no such file or folder'],
    [['check', 'empty'], 'empty: no pages'],
    [['check', 'documentation/versions'], 'not a page'],
    [['check', '--rule', 'broken-links'], "Did you mean 'broken-link'?"],
    [['check', '--styel'], "unknown option '--styel'"],
    [['check', '--format', 'xml'], 'Allowed choices'],
    [['check', '--config', 'none.json'], 'none.json: no such file'],
    [['fix', '--diff', '--commit'], 'cannot be used with'],
    [['rules', 'nothing'], 'unknown rule'],
    [['parse', 'empty'], 'empty: it is a folder'],
    [['chek'], 'Did you mean check?'],
  ])('%j gives status 2 and no stack trace', (args, cause) => {
    const folder = documentation();
    mkdirSync(folder.path('empty'));
    const { status, stderr, stdout } = folder.run(...args);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test('the other files are still checked', () => {
    const folder = documentation({ 'bell.wiki': oldPage, 'huge.wiki': 'a'.repeat(5 << 20) });
    const { status, stdout, stderr } = folder.run('check', 'nowhere', 'documentation');
    expect(status).toBe(2);
    expect(stdout).toContain('obsolete-is');
    expect(stderr).toContain('huge.wiki: it is larger than the page size limit');
  });
});
