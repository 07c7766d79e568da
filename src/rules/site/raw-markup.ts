import { remove, replace, safe, unsafe } from '../../edits/edit.js';
import type { Link, MarkedLine, Opaque } from '../../parser/index.js';
import { quote } from '../../util/wording.js';
import { defineRule, type Page } from '../rule.js';
import { isMarkupTag } from '../markup/html.js';
import { markupInCode } from './markup-in-code.js';
import { isPreformatted, proseBetween } from '../markup/prose.js';

const MARKUP =
  /\[\[|<(?:code|eiffel|e|nowiki|b|i|em|strong|span|sub|sup|tt)[ >]|<br ?\/>|''+[^'\n]+''|`[^`\n]+`|\{\{\w/;
const SCHEMES =
  /^(?:$|\/|(?:https?|s?ftps?|mailto|file|news|irc|svn|git|ssh|tel|iron|eiffel|doc):|\w+:\/\/)/i;
const SENTENCE = /(?:\b[A-Za-z]+,? +){5}/;

export const rawMarkup = defineRule({
  name: 'raw-markup',
  group: 'site',
  summary: 'Markup that shows as typed',
  description:
    'Markup is off within single brackets, in the label of an external link and after the colon of `;term:text`, and tags ' +
    'are off on preformatted lines. The safe fix escapes the bracket. Warnings cover a link, `<br/>` or entity in code that ' +
    'is plainly meant as markup, and prose that `: text` makes preformatted.',
  fixes: 'both',
  examples: [
    { text: 'See [ [[Doors|1]] ].', fixed: 'See <nowiki>[</nowiki> [[Doors|1]] ].' },
    { text: 'See <code>[[Doors|DOOR]]</code>.', fixed: 'See [[Doors|<code>DOOR</code>]].', unsafe: true },
    { text: '<code>load &lt; limit</code>', fixed: '<code>load < limit</code>', unsafe: true },
    {
      text: ': The cabin waits for the doors to close.',
      fixed: ':The cabin waits for the doors to close.',
      unsafe: true,
    },
    { text: ' A stray space makes <b>this</b> raw.' },
  ],
  ignores: ['LIST [CABIN] and <code>[[1], [2]]</code>', 'In wiki markup, write <code>[[Doors]]</code>.'],
  check(page) {
    const { opaques, linksByKind, tags, indents } = page.tree;
    for (const opaque of opaques) {
      if (opaque.type === 'brackets' || opaque.type === 'definition') checkOpaque(page, opaque);
    }
    for (const link of linksByKind.external) checkExternalLink(page, link);
    for (const found of markupInCode(page)) page.report(found, { ...found, doubtful: true });
    for (const line of indents) checkIndent(page, line);
    let reportedLine = 0;
    for (const tag of tags) {
      const line =
        isPreformatted(page, tag) && isMarkupTag(tag.name)
          ? page.document.pageText.position(tag.start).line
          : reportedLine;
      if (line === reportedLine) continue;
      reportedLine = line;
      const message = `The blank that starts this line's text makes it preformatted, so <${tag.name}> shows as typed; remove the blank or the tag.`;
      page.report(
        { start: tag.start, end: tag.content.start },
        { message, subject: page.slice(tag).slice(0, 30) },
      );
    }
  },
});

function checkOpaque(page: Page, opaque: Opaque): void {
  const text = page.slice(opaque);
  const markup = MARKUP.exec(text.slice(1));
  if (!markup) return;
  const mark = { start: opaque.start, end: opaque.start + 1 };
  const shown = quote(text.slice(1 + markup.index, 41 + markup.index));
  if (opaque.type === 'definition') {
    page.report(mark, {
      message: `Markup is off after the colon of ';term:text', so ${shown} shows as typed; start a new line with the colon.`,
      subject: shown,
    });
    return;
  }
  page.report(mark, {
    message: `A single bracket turns markup off up to the next ']', so ${shown} shows as typed; write <nowiki>[</nowiki>.`,
    fix: safe(replace(mark, '<nowiki>[</nowiki>')),
    subject: shown,
  });
}

function checkExternalLink(page: Page, link: Link): void {
  if (!SCHEMES.test(link.target)) {
    const bracket = { start: link.start, end: link.start + 1 };
    const message = `The site makes a dead link of ${quote(page.slice(link))}, as it starts with a word and a colon; write <nowiki>[</nowiki>.`;
    page.report(link.targetSpan, { message, fix: unsafe(replace(bracket, '<nowiki>[</nowiki>')) });
  } else if (link.label && MARKUP.test(page.slice(link.label))) {
    page.report(link.label, {
      message:
        'The label of an external link is plain text, so its markup shows as typed; put the markup around the link, or drop it.',
    });
  }
}

function checkIndent(page: Page, line: MarkedLine): void {
  const start = line.start + line.marker.length;
  const end = start + (/^ +(?=\S)/.exec(page.text.slice(start, start + 20))?.[0].length ?? 0);
  if (end === start || !SENTENCE.test(proseBetween(page, start, Math.min(line.end, start + 500)))) return;
  page.report(
    { start: line.start, end },
    {
      message:
        "A space after ':' makes this prose preformatted, in a fixed font that does not wrap; remove the space.",
      fix: /[*#;:=]/.test(page.text.charAt(end)) ? undefined : unsafe(remove(start, end)),
      doubtful: true,
      subject: page.text.slice(end, end + 30),
    },
  );
}
