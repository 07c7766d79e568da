import { expect, test } from 'vitest';
import { anchorId } from '../../src/parser/index.js';

test.each([
  ['Up  and_ down', 'Up_and_down'],
  ["The <e>x</e> ''y''", "The_%3Ce%3Ex%3C/e%3E_''y''"],
  ['50% "né"', '50%25_%22n%C3%83%C2%A9%22'],
])('the anchor of %j', (heading, id) => {
  expect(anchorId(heading)).toBe(id);
});
