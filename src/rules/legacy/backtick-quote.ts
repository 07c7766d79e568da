import { replace, safe, unsafe } from '../../edits/edit.js';
import { quote } from '../../util/wording.js';
import { defineRule } from '../rule.js';
import { quotationsIn } from '../markup/quotations.js';

const MARKUP = /<\/?\w|\[\[|''|&#?\w+;|\{\{/;

export const backtickQuote = defineRule({
  name: 'backtick-quote',
  group: 'legacy',
  summary: "An Eiffel-style quotation, `` `name' ``, in prose",
  description:
    'The site pairs backticks, so two such quotations on a line turn the prose between them into code. The fix closes ' +
    'each with a backtick; it is unsafe for several words, which may be a plain quotation. Comments in samples stay.',
  fixes: 'both',
  examples: [
    { text: "Call `stop' and then `open'.", fixed: 'Call `stop` and then `open`.' },
    { text: "Press `Call the lift' now.", fixed: 'Press `Call the lift` now.', unsafe: true },
  ],
  ignores: ["<code>\n-- Go to `floor'.\n</code>", "Test `key = 'a' or done` for the user's sake."],
  check(page) {
    for (const quotation of quotationsIn(page.document)) {
      const words = page.slice(quotation).slice(1, -1);
      const edit = replace({ start: quotation.end - 1, end: quotation.end }, '`');
      const hasMarkup = MARKUP.test(words);
      page.report(quotation, {
        message: `The site does not read \`…' as a quotation; write ${hasMarkup ? 'plain quotes' : quote(`\`${words}\``).slice(1, -1)}.`,
        fix: hasMarkup ? undefined : (/\s/.test(words) ? unsafe : safe)(edit),
      });
    }
  },
});
