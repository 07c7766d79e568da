import { cpSync, readFileSync, rmSync, truncateSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { bytecodePathOf } from '../cli/bundles.js';
import { documentation, ENTRY, OLD_IS, page } from './support/files.js';

const COMMAND = 'dist/bundles/command.js';

test('a new process accepts the bytecode that the build made', () => {
  const script = `
    const { readFileSync } = require('fs');
    const [source, cachedData] = process.argv.slice(1).map((path) => readFileSync(path));
    console.log(new (require('vm').Script)(source.toString(), { cachedData }).cachedDataRejected);`;
  const bundle = resolve(COMMAND);
  const { stdout } = documentation().exec(process.execPath, ['-e', script, bundle, bytecodePathOf(bundle)], {
    env: { NODE_OPTIONS: process.env.NODE_OPTIONS },
  });
  expect(stdout).toBe('false\n');
});

test.each([
  ['missing', (path: string) => rmSync(path)],
  ['cut short', (path: string) => truncateSync(path, readFileSync(path).length >> 1)],
  ['empty', (path: string) => truncateSync(path)],
])('the command works the same when its bytecode is %s', (_, spoil) => {
  const folder = documentation({ 'bell.wiki': page('Bell', OLD_IS) });
  cpSync(dirname(ENTRY), folder.path('dist'), { recursive: true });
  spoil(bytecodePathOf(folder.path(COMMAND)));
  const copy = folder.exec(process.execPath, ['dist/wikilint.cjs', 'fix', '--diff']);
  expect(copy.stdout).toContain('-ring is');
  expect(copy).toEqual(folder.run('fix', '--diff'));
});
