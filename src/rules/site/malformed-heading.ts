import { replace, unsafe } from '../../edits/edit.js';
import { quote } from '../../util/wording.js';
import { defineRule } from '../rule.js';

export const malformedHeading = defineRule({
  name: 'malformed-heading',
  group: 'site',
  summary: 'A line starting with `=` that the site deletes',
  description:
    'A heading needs as many `=` at its end as at its start, and nothing after them. The unsafe fix balances it and ' +
    'moves trailing text to the next line. A line of nothing but `=` loses no text, and is a warning.',
  fixes: 'unsafe',
  examples: [
    { text: '===Cables==', fixed: '===Cables===', unsafe: true },
    { text: '==Cables== are steel.', fixed: '==Cables==\nare steel.', unsafe: true },
    { text: '= 12 floors in all.' },
  ],
  ignores: ['== Cables ==', '<code>\n= 12\n</code>'],
  check(page) {
    for (const block of page.tree.malformedHeadings) {
      const line = page.slice(block).trimEnd();
      const span = { start: block.start, end: block.start + line.length };
      if (!/[^=\s]/.test(line)) {
        page.report(span, {
          message: "The site deletes this line of '='; remove it, or join it to the heading that it closes.",
          doubtful: true,
        });
        continue;
      }
      const mended = balance(line);
      const advice = mended
        ? `write ${quote(mended.split('\n')[0] ?? '')} on a line of its own`
        : "write &#61; for a first '=' that is text";
      page.report(span, {
        message: `The site deletes this line, as it is no well-formed heading; ${advice}.`,
        fix: mended ? unsafe(replace(span, mended)) : undefined,
      });
    }
  },
});

function balance(line: string): string | undefined {
  const [, opener = '', title = '', closer = '', rest = ''] = /^(=+)([^=]+)(=*)([^]*)$/.exec(line) ?? [];
  const trailing = rest.replace(/<br ?\/?>/gi, '').trim();
  // With one `=`, anything but a plain heading is more likely a formula.
  if (trailing.includes('=') || /^[*#;:]/.test(trailing) || (opener.length === 1 && (!closer || trailing))) {
    return undefined;
  }
  const padded = !closer && title.startsWith(' ') ? `${title} ` : title;
  return opener + padded + opener + (trailing && `\n${trailing}`);
}
