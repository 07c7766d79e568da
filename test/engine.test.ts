import { describe, expect, test, vi } from 'vitest';
import { insert, replace, safe } from '../src/fixers/edit.js';
import { lintText } from '../src/index.js';
import { fixDocument } from '../src/lint/fixing.js';
import { checkPages } from '../src/lint/job.js';
import { Linter } from '../src/lint/linter.js';
import { Notices } from '../src/lint/notices.js';
import { DEFAULT_SETTINGS, ruleNamed } from '../src/lint/settings.js';
import { Workspace } from '../src/lint/workspace.js';
import { NO_FILES } from '../src/sources/overlay.js';
import { fix, lint } from './support/api.js';
import { OLD_IS } from './support/files.js';

function jobFor(source: string, rules, encoding = 'utf-8', onFailure = vi.fn()) {
  const workspace = new Workspace(NO_FILES).overlaid(
    new Map([['/a.wiki', () => ({ source, encoding }) as never]]),
  );
  return {
    workspace,
    rules,
    places: [workspace.placeOf('/a.wiki')],
    linter: new Linter(DEFAULT_SETTINGS, onFailure),
    notices: new Notices('/'),
  };
}

/** Fixes with a careless rule that replaces each word by its entry. */
function fixWith(source: string, replacements: Record<string, string>, encoding?: string) {
  const check = (page) => {
    for (const { 0: word, index } of page.text.matchAll(/[A-Z]{3,}/g)) {
      const span = { start: index, end: index + word.length };
      if (word in replacements) {
        page.report(span, { message: word, fix: safe(replace(span, replacements[word])) });
      }
    }
  };
  const job = jobFor(source, [{ name: 'careless', severity: 'warning', check }], encoding);
  const { draft, withheld } = fixDocument(
    job,
    job.workspace.readable('/a.wiki'),
    job.workspace.placeOf('/a.wiki'),
    false,
  );
  return [draft.source, withheld.map(({ message }) => message)];
}

describe('the engine withholds a fix that would', () => {
  test.each([
    ['hide text behind a bar', '{{note|BAD GOOD}}', 'a|b'],
    ['open a tag', 'BAD GOOD\n\nText.', '<b>'],
    ['make a line preformatted', 'BAD GOOD', ' a'],
    ['make a list item', 'GOOD\nBAD', '* a'],
    ['remove an anchor', '<span id="BAD"></span> GOOD', 'a'],
    ['swallow a line', 'BAD\nGOOD', '<!-- -->'],
  ])('%s', (_, text, harmful) => {
    expect(fixWith(text, { BAD: harmful, GOOD: 'good' })).toEqual([text.replace('GOOD', 'good'), ['BAD']]);
  });

  test('need a character that the encoding lacks', () => {
    expect(fixWith('é BAD GOOD', { BAD: '→', GOOD: '€' }, 'windows-1252')).toEqual(['é BAD €', ['BAD']]);
  });

  test('lay bare a dead link, and a report does not hand it out', () => {
    const text = 'See [ [[Nowhere]] ] and [ [[Doors]] ].';
    expect(fix(text, ['raw-markup'])).toBe('See [ [[Nowhere]] ] and <nowiki>[</nowiki> [[Doors]] ].');
    expect(lint(text, 'raw-markup').map(({ fix }) => fix?.safety)).toEqual([undefined, 'safe']);
  });
});

test('passes repeat until nothing changes', () => {
  expect(fixWith('ONE', { ONE: 'TWO', TWO: 'THREE' })).toEqual(['THREE', []]);
});

test('an inserted line ends as its neighbours do', () => {
  expect(fixWith('ONE\r\nONE\nb\r\nONE', { ONE: 'a\nto' })[0]).toBe('a\r\nto\r\na\nto\nb\r\na\r\nto');
});

test('edits count in the file as it is', () => {
  const [{ fix: offered }] = lintText('\uFEFF😀\r\n<!-- -->\r\nText', { rules: ['swallowed-text'] });
  expect(offered).toEqual(safe(insert(13, '\r\n')));
});

test('a rule that throws is named and reports nothing, and the others still run', () => {
  const onFailure = vi.fn();
  const check = (page) => {
    page.report({ start: 0, end: 1 }, { message: 'Half done.' });
    throw new Error('boom');
  };
  const [{ problems }] = checkPages(
    jobFor(OLD_IS, [{ name: 'faulty', check }, ruleNamed('obsolete-is')], 'utf-8', onFailure),
  );
  expect(problems.map(({ rule }) => rule)).toEqual(['obsolete-is']);
  expect(onFailure).toHaveBeenCalledWith(
    expect.objectContaining({ path: '/a.wiki' }),
    expect.stringMatching(/rule faulty failed.*boom/),
  );
});

describe('limits', () => {
  test('nesting and size are refused by name', () => {
    expect(() => lintText(`${'{{a|[[b|'.repeat(5000)}${']]}}'.repeat(5000)}`)).toThrow(/nesting limit of 64/);
    expect(() => lintText('a'.repeat(4 * 1024 * 1024 + 1))).toThrow(/size limit of 4 MiB/);
  });

  test('the last listed of very many findings says so', () => {
    const findings = lintText('[[\n'.repeat(10_005), { rules: ['unclosed-markup'] });
    expect(findings).toHaveLength(10_000);
    expect(findings.at(-1).message).toMatch(/any more are not listed/);
  });

  test.each(['[[', '{{a|', '<code>', '<a ', '<!--', '`', "'", '{|', '<<note|'])(
    'a long run of %j overflows no stack',
    (opener) => {
      expect(fix(opener.repeat(20_000), [], true)).toContain(opener);
    },
  );
});
