import { describe, expect, test } from 'vitest';
import { lintText } from '../../../src/index.js';
import { lint } from '../../support/api.js';
import { page } from '../../support/files.js';

describe('one mistake gives one finding', () => {
  test.each([
    ['Use <plan> here.\n\n==Next==\n[[#Next|x]]', 'error unclosed-markup'],
    ['Use <plan> here.', 'warning unclosed-markup'],
    ['<e>a</eiffel> b\n\nNext.', 'error unclosed-markup'],
    ['<code>a<code> b\n\n<code>c</code>', 'error unclosed-markup'],
    ['* a <code>\nLIST <G>\n</code>\n\nNext.', 'error unclosed-markup'],
    ['<code>\n{{\n</code>\n\nNext.', 'error unclosed-markup'],
    ['``<b>`` x\n\nNext.', 'error unclosed-markup'],
    [
      "<code>x `a'</code> and `b'.\n\nNext <code>c</code>.",
      'error unclosed-markup',
      'warning backtick-quote',
    ],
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

test('outside a version, rules that need other pages are silent', () => {
  expect(lintText(page('Example', '[[Nowhere#x|y]] [[Image:none]] {{Unknown}}\n'))).toEqual([]);
});
