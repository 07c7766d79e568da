import { expect, test, vi } from 'vitest';
import { Images } from '../src/site/images.js';
import { SharedNames, type VersionFiles } from '../src/site/index.js';

const TITLES = { cabin: 'The cabin', doors: 'The doors', roof: 'Seen from above' };

function imagesFor(...texts: string[]) {
  const names = Object.keys(TITLES).flatMap((name) => [`${name}.png`, `${name}.png.data`]);
  const text = vi.fn((path: string) => `title=${TITLES[/\/(\w+)/.exec(path)[1]]}\n`);
  const files = { list: () => ({ files: names, folders: [] }), text } as unknown as VersionFiles;
  return { images: new Images(files, ['_images'], new SharedNames(), () => texts), text };
}

test('a title is sought first beside the images that no page calls by file name', () => {
  const { images, text } = imagesFor('[[Image:doors]]', '[[Image:roof|20px]]');
  expect(images.has('The cabin')).toBe(true);
  expect(text.mock.calls).toEqual([['_images/cabin.png.data']]);
});

test('an image that a page calls by file name still answers to its title', () => {
  const { images, text } = imagesFor('[[Image:roof]]');
  expect(['seen from above', 'The shaft', 'The doors'].map((title) => images.has(title))).toEqual([
    true,
    false,
    true,
  ]);
  expect(text).toHaveBeenCalledTimes(3);
});
