import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { replace, safe } from '../../src/edits/edit.js';
import { fixDocument } from '../../src/fixers/plan.js';
import { fix, lint, newErrors } from '../support/api.js';
import { options, timeout, wikitext } from '../support/generators.js';
import { jobFor } from '../support/jobs.js';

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

test('fixing twice equals fixing once, and brings no error', { timeout }, () => {
  const property = fc.property(wikitext, fc.boolean(), (text, unsafe) => {
    const fixed = fix(text, [], unsafe);
    expect(fix(fixed, [], unsafe)).toBe(fixed);
    expect(newErrors(text, fixed)).toEqual([]);
  });
  fc.assert(property, options);
});
