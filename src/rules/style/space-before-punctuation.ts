import { remove, safe } from '../../fixers/edit.js';
import { sibling, type Node } from '../../parser/index.js';
import { defineRule } from '../rule.js';
import { isProse } from '../support/prose.js';

const SPACED_PUNCTUATION = /( {1,4})[,;.](?=$|\s|[)"]|\}\}|''|<br)/y;

export const spaceBeforePunctuation = defineRule({
  name: 'space-before-punctuation',
  group: 'style',
  summary: 'A space between a link or code and a comma, full stop or semicolon',
  description:
    'An old converter left these behind. `.NET`, `...` and a dot between two pieces of code are left alone.',
  fixes: 'safe',
  examples: [
    {
      text: 'See [[Doors]] , then call <code>stop</code> .',
      fixed: 'See [[Doors]], then call <code>stop</code>.',
    },
  ],
  ignores: ['The [[Doors]] .NET library has <code>up</code> ... and more.'],
  check(page) {
    for (const text of page.tree.texts) {
      SPACED_PUNCTUATION.lastIndex = text.start;
      const spaces = SPACED_PUNCTUATION.exec(page.text)?.[1];
      const before = spaces ? sibling(text, -1) : undefined;
      if (
        !spaces ||
        !before ||
        !isLinkOrInlineCode(before) ||
        !isProse(text) ||
        SPACED_PUNCTUATION.lastIndex > text.end
      )
        continue;
      const isCallDot =
        before.type === 'code' &&
        page.slice(text).trim() === '.' &&
        sibling(text, 1)?.type === 'code' &&
        !page.slice(text).includes('\n');
      if (isCallDot) continue;
      const end = text.start + spaces.length;
      page.report(
        { start: text.start, end: end + 1 },
        {
          message: `Remove the space before '${page.text.charAt(end)}'.`,
          fix: safe(remove(text.start, end)),
          subject: page.slice(before),
        },
      );
    }
  },
});

function isLinkOrInlineCode(node: Node): boolean {
  return node.type === 'code'
    ? !node.block
    : node.type === 'link' && node.kind !== 'image' && node.kind !== 'category';
}
