import { expect, test } from 'vitest';
import { rules } from '../../../src/index.js';
import { Folder } from '../../support/files.js';

test('rules lists and explains', () => {
  const folder = new Folder();
  expect(folder.run('rules').stdout.match(/^ {2}[a-z-]+/gm)).toHaveLength(rules.length);
  expect(folder.run('rules', 'obsolete-is').stdout).toContain('+ Floors: INTEGER = 12');
  expect(JSON.parse(folder.run('rules', '--format', 'json').stdout)[0]).toMatchObject({
    name: 'obsolete-is',
    group: 'eiffel',
  });
});
