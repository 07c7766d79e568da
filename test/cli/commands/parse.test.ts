import { expect, test } from 'vitest';
import { Folder } from '../../support/files.js';

test('parse prints the tree', () => {
  const tree = JSON.parse(new Folder({ 'a.wiki': '==A==\n' }).run('parse', 'a.wiki').stdout);
  expect(tree).toMatchObject({ type: 'page', end: 6, children: [{ type: 'heading', level: 2, title: 'A' }] });
});
