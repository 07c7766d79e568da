import { afterCall, afterType, endsPhrase, startsInstruction } from '../../eiffel/index.js';
import { replace, unsafe, type Fix } from '../../edits/edit.js';
import type { Span } from '../../parser/index.js';
import { addTo, keptForLast, sole } from '../../util/collections.js';
import type { Page } from '../rule.js';
import { textBefore } from '../markup/prose.js';
import { defineEiffelRule, namesIn, spanOf, type Sample } from './samples.js';

export const obsoleteAssignmentAttempt = defineEiffelRule({
  name: 'obsolete-assignment-attempt',
  summary: 'The assignment attempt `x ?= y`',
  description:
    'An object test has replaced it. The fix keeps the meaning, `Void` case included; it takes the type from ' +
    "the sample's declaration of `x`, else `like x`. A person can often fold the result into the test that follows.",
  fixes: 'unsafe',
  examples: [
    {
      text: '<code>\ncabin: CABIN\ncabin ?= part\n</code>',
      fixed:
        '<code>\ncabin: CABIN\nif attached {CABIN} part as l_cabin then\n    cabin := l_cabin\nelse\n    cabin := Void\nend\n</code>',
      unsafe: true,
    },
  ],
  ignores: ['==Assignment attempt==\n<code>\ncabin ?= part\n</code>'],
  hint: /\?=/,
  taughtAs: /assignment attempt|reverse assignment/i,
  successor: /\battached\b/i,
  find(token, index, sample, page) {
    const operator = sample.tokens[index + 1];
    if (
      token.kind !== 'name' ||
      operator?.text !== '?=' ||
      operator.startsLine ||
      !sample.tokens[index + 2]
    ) {
      return undefined;
    }
    return {
      start: operator.start,
      end: operator.end,
      message: `The assignment attempt '?=' is obsolete; write an object test: 'if attached {TYPE} … as l_value then'.`,
      fix: objectTest(page, sample, index),
    };
  },
});

/** The types that the sample declares for each name. */
const declarationsIn = keptForLast(({ tokens }: Sample) => {
  const types = new Map<string, Span[]>();
  tokens.forEach((token, index) => {
    const end = token.text === ':' ? afterType(tokens, index + 1) : undefined;
    if (end === undefined) return;
    for (let name = index - 1; tokens[name]?.kind === 'name'; name -= 2) {
      addTo(types, tokens[name]?.key ?? '', spanOf(tokens, index + 1, end));
      if (tokens[name - 1]?.text !== ',') break;
    }
  });
  return types;
});

function declaredType(page: Page, sample: Sample, name: string): string | undefined {
  const spans = declarationsIn(sample).get(name.toLowerCase())?.slice(0, 20) ?? [];
  return sole([
    ...new Set(spans.map((span) => page.slice(span).replace(/^(?:[?!]|(?:detachable|attached)\s)\s*/, ''))),
  ]);
}

function objectTest(page: Page, sample: Sample, index: number): Fix | undefined {
  const { tokens } = sample;
  const end = afterCall(tokens, index + 2);
  const target = tokens[index];
  if (!target || end === undefined || !endsPhrase(tokens, end) || !startsInstruction(tokens, index)) {
    return undefined;
  }
  const stem = target.key.replace(/^l_/, '');
  const local = [`l_${stem}`, `l_attached_${stem}`].find((name) => !namesIn(sample).has(name));
  if (!local) return undefined;
  const type = declaredType(page, sample, target.text) ?? `like ${target.text}`;
  const test = `if attached {${type}} ${page.slice(spanOf(tokens, index + 2, end))} as ${local} then`;
  const indent = /\n([ \t]*)$/.exec(textBefore(page, target.start, 200))?.[1];
  const step = indent?.includes('\t') ? '\t' : '    ';
  const lines = [test, `${step}${target.text} := ${local}`, 'else', `${step}${target.text} := Void`, 'end'];
  const text = indent === undefined ? lines.map((line) => line.trim()).join(' ') : lines.join(`\n${indent}`);
  return unsafe(replace(spanOf(tokens, index, end), text));
}
