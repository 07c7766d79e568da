import { describe, expect, test } from 'vitest';
import { fixText, lintText } from '../src/index.js';
import { fix, lint } from './support/api.js';
import { page } from './support/files.js';

describe('safe fixes', () => {
  test.each([
    ['redundant-label', "{{Tip|'''TIPS''' Wait.}}", '{{Tip|Wait.}}'],
    ['redundant-label', "{{note|'''Note:''' next_floor waits.}}", '{{note|next_floor waits.}}'],
    [
      'redundant-label',
      "{{note|'''Note:''' stop waits.}} <code>stop</code>",
      '{{note|stop waits.}} <code>stop</code>',
    ],
    ['redundant-label', "{{note|1= '''Note:''' a = b}}", '{{note|1=A = b}}'],
    [
      'bare-admonition',
      "'''Note:''' One.\nTwo.\n'''Tip:''' {X}\n\nThree.",
      '{{note|One.\nTwo.}}\n{{tip|{X} }}\n\nThree.',
    ],
    ['angle-template', '<<seealso|<br/>\n[[Doors]]<br/>>>', '{{seealso|<br/>\n[[Doors]]<br/>}}'],
    ['backtick-quote', "`a' and `b` and `c'.", '`a` and `b` and `c`.'],
    ['code-padding', ':<code> a </code>b (<code> c </code>)', ':<code>a</code> b (<code>c</code>)'],
    ['code-padding', '<code>a </code><code> b</code>', '<code>a</code> <code>b</code>'],
    [
      'broken-anchor',
      '[[uuid:00000000-0000-4000-8000-000000000001#Safety edges|x]]',
      '[[uuid:00000000-0000-4000-8000-000000000001#Safety_edges|x]]',
    ],
    ['broken-anchor', '[[Doors#Safety%20edges|x]]', '[[Doors#Safety edges|x]]'],
    ['broken-anchor', '==A = b==\n{{note|[[#a_=_B|x]]}}', '==A = b==\n{{note|[[#A_=_b|x]]}}'],
    ['code-language', '{{note|1=<code lang="c>x</code>}}', '{{note|1=<code lang="c">x</code>}}'],
    ['swallowed-text', 'One.\n\n2', 'One.\n\n2\n'],
  ])('%s: %j', (rule, text, fixed) => {
    expect(fix(text, [rule])).toBe(fixed);
  });
});

describe('reported without a fix', () => {
  test.each([
    ['redundant-label', "{{note|'''Note''' that it waits.}}"],
    ['code-padding', '==The <code> stop </code> call=='],
    ['backtick-quote', "Call `<code>stop</code>' now."],
    ['template-argument', '{{note|Unclosed.\n==Next==\nText.}}'],
    ['broken-anchor', '[[Motors#2.1. Exporting settings|x]]'],
    ['broken-anchor', '[[Motors#2.2. Importing sets|x]]'],
    ['broken-anchor', '==Stop==\n==STOP==\n[[#stop|x]]'],
    ['broken-anchor', '==Setup on Linux==\n==Setup on old Macs==\n[[#Setup|x]]'],
    ['broken-anchor', '==Ropes\n==Rope==\n[[#Ropes|x]]'],
    ['broken-link', '[[Rotors]]'],
  ])('%s: %j', (rule, text) => {
    expect(lint(text, rule).map(({ fix }) => fix)).toEqual([undefined]);
  });
});

test.each(['Give the <input> first.', 'The <br> tag breaks a line.'])(
  'a placeholder with the name of an HTML tag is escaped, not closed: %s',
  (line) => {
    const text = `${line}\n\nNext.`;
    expect(fix(text, ['unclosed-markup'])).toBe(text);
    expect(fix(text, ['unclosed-markup'], true)).toBe(text.replace('<', '&lt;').replace('>', '&gt;'));
  },
);

describe('guesses for a dead anchor', () => {
  test.each([
    ['[[Motors#Importing settings|x]]', '[[Motors#2.1. Importing settings|x]]'],
    ['[[Motors#wiring_diag|x]]', '[[Motors#Wiring_diagram_for_one_shaft|x]]'],
    ['[[Motors#eb|The emergency brake]]', '[[Motors#Emergency brake|The emergency brake]]'],
    ['[[Motors#Doors|x]]', '[[Doors|x]]'],
  ])('%j', (text, fixed) => {
    expect(fix(text, ['broken-anchor'])).toBe(text);
    expect(fix(text, ['broken-anchor'], true)).toBe(fixed);
  });

  test('are named in the message', () => {
    expect(lint('==Cables==\n[[#Cabels|x]]', 'broken-anchor')[0].message).toBe(
      "No heading 'Cabels' on this page; did you mean 'Cables'? The link goes nowhere.",
    );
  });
});

describe('one mistake gives one finding', () => {
  test.each([
    ['Use <plan> here.\n\n==Next==\n[[#Next|x]]', 'error unclosed-markup'],
    ['Use <plan> here.', 'warning unclosed-markup'],
    ['<e>a</eiffel> b\n\nNext.', 'error unclosed-markup'],
    ['<code>a<code> b\n\n<code>c</code>', 'error unclosed-markup'],
    ['* a <code>\nLIST <G>\n</code>\n\nNext.', 'error unclosed-markup'],
    ['<code>\n{{\n</code>\n\nNext.', 'error unclosed-markup'],
    ['``<b>`` x\n\nNext.', 'error unclosed-markup'],
    ["<code>`a'</code> and `b'.\n\nNext <code>c</code>.", 'error unclosed-markup', 'warning backtick-quote'],
    ['{|\n| a\n\nNext.', 'error unclosed-markup'],
    ['[[Doors|a] b', 'error unclosed-markup'],
    ["''a '''b''' c''", 'error unclosed-markup'],
    ['{{note|<code>a|b</code>}}', 'error template-argument'],
    ['{|\n|-1\n|}', 'error swallowed-text'],
    ['[[Doors|a|b]]', 'error swallowed-text'],
    ['; term: `code`', 'error raw-markup'],
    ['A LIST [G:H].', 'error raw-markup'],
    ['[[motors]]', 'warning broken-link'],
    ['[[/doc/uuid/00000000-0000-4000-8000-00000000dead|x]]', 'warning broken-link'],
  ])('%j', (body, ...expected) => {
    expect(lint(page('Example', `${body}\n`)).map(({ severity, rule }) => `${severity} ${rule}`)).toEqual(
      expected,
    );
  });
});

test.each([
  '[[doors]] [[DRIVE]] [[uuid:00000000-0000-4000-8000-000000000001]]',
  '[[Doors#Safety edges|a]] [[Doors#top|b]] [#x c] <a name="x"></a>',
  '==Café, "C#"==\n[[#Café, "C#"|x]]',
  '<!-- a -->\n<code>\nb\n</code>',
  '{|\n! style="a" ! Head\n|-\n| [[Doors|a]] || `b|c`\n|}',
  ':<code>\n:a\n:</code>',
  '[[Image:control-panel|thumb|[[Doors|The doors]] ]]',
  '<code lang="xml">\n<a>&lt;<br/></a>\n</code>',
])('renders well, so is not reported: %j', (body) => {
  expect(lint(page('Example', `${body}\n`))).toEqual([]);
});

describe('suppressions', () => {
  const lines = (body: string) =>
    lint(page('Example', body), 'backtick-quote', 'obsolete-is', 'page-properties').map(({ line }) => line);
  const directive = (text: string) => `[[Property:wikilint|${text}]]\n`;

  test('disable holds until enable', () => {
    expect(
      lines(`\`a'\n${directive('disable backtick-quote')}\`b'\n${directive('enable backtick-quote')}\`c'\n`),
    ).toEqual([3, 7]);
  });

  test('disable-next covers one line, with the code block that it opens', () => {
    const next = directive('disable-next obsolete-is') + directive('disable-next backtick-quote');
    expect(lines(`${next}\n\`a' <code>\nring is\n\tdo end\n</code>\n\`b'\n`)).toEqual([10]);
  });

  test('a directive with no rule covers all, and stops fixes too', () => {
    const text = `${directive('disable')}\`a'\n`;
    expect(lintText(text)).toEqual([]);
    expect(fixText(text, { unsafe: true }).text).toBe(text);
  });

  test('a directive that does nothing is reported', () => {
    const messages = lint(page('Example', directive('disable obsolete-si') + directive('off'))).map(
      ({ message }) => message,
    );
    expect(messages).toEqual([
      "No rule is named 'obsolete-si'. Did you mean 'obsolete-is'?",
      "'off' is no directive; write disable, enable or disable-next.",
    ]);
  });
});

test('outside a version, rules that need other pages are silent', () => {
  expect(lintText(page('Example', '[[Nowhere#x|y]] [[Image:none]] {{Unknown}}\n'))).toEqual([]);
});

test('a fragment of underscores alone is not blamed on a heading line', () => {
  const [finding] = lint('See [[#__|above]].', 'broken-anchor');
  expect(finding?.message).toContain('name a heading that exists');
});

test('a property in a comment at the top counts, as the site reads it', () => {
  const found = lint(`<!-- [[Property:title|Old]] -->\n${page('New', '')}`, 'page-properties');
  expect(found.map(({ message }) => message)).toEqual([expect.stringContaining("wins over 'Old'")]);
});
