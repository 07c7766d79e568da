import { expect, test } from 'vitest';
import { lint } from '../../support/api.js';
import { page } from '../../support/files.js';

test('a property in a comment at the top counts, as the site reads it', () => {
  const found = lint(`<!-- [[Property:title|Old]] -->\n${page('New', '')}`, 'page-properties');
  expect(found.map(({ message }) => message)).toEqual([expect.stringContaining("wins over 'Old'")]);
});
