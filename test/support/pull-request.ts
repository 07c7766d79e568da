import { BOOK, page, repository } from './files.js';

export const NAME = 'la cloche é.wiki';
export const BELL = `${BOOK}/${NAME}`;
export const FILLER = 'Text.\n\n'.repeat(6);

/** A repository on the branch `topic`, which changes the page's body from `before` to `after`. */
export function pullRequest(after: string, before = 'Text.\n', pages = {}) {
  const folder = repository({ [NAME]: page('Bell', before), ...pages });
  folder.git('checkout', '-qb', 'topic');
  return folder.write({ [BELL]: page('Bell', after) }).commit();
}
