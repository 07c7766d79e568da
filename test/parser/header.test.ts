import { expect, test } from 'vitest';
import { readHeader } from '../../src/parser/index.js';

test('the header ends at the first other line, and the last duplicate wins', () => {
  const header = readHeader(
    '[[Property:Title|A]]\n\n[[property:title|x| B]] \n[[Property:UUID|u]]\n[[Property:weight|z]]\ntext\n[[Property:uuid|v]]\n',
  );
  expect(header).toMatchObject({ title: ' B', uuid: undefined, weight: undefined });
});
