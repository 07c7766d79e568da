import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { Folder, NEW_IS, OLD_IS } from './support/files.js';

test('the built package exports the API under its name', () => {
  const script =
    "import * as api from 'eiffel-wikilint'; console.log(Object.keys(api).join(), api.fixText(process.argv[1]).text)";
  const { stdout } = new Folder().exec('sh', [
    '-c',
    'cd "$0" && exec "$@"',
    resolve(),
    process.execPath,
    '--input-type=module',
    '-e',
    script,
    OLD_IS,
  ]);
  expect(stdout).toBe(`fixText,lintText,parse,render,rules ${NEW_IS}\n`);
});
