import fc from 'fast-check';
import { relative } from 'node:path/posix';
import { expect, test } from 'vitest';
import { relativeTo } from '../../src/util/paths.js';
import { options, timeout } from '../support/generators.js';

test('a relative path is as Node gives it', { timeout }, () => {
  const paths = fc
    .array(fc.constantFrom('a', 'ab', 'b'), { maxLength: 4 })
    .map((names) => `/${names.join('/')}`);
  const property = fc.property(paths, paths, (folder, path) => {
    expect(relativeTo(folder, path)).toBe(relative(folder, path) || '.');
  });
  fc.assert(property, options);
});
