import { fixText, lintText } from '../../src/index.js';
import { FIXTURE_VERSION } from './files.js';

const path = `${FIXTURE_VERSION}/lifts/example.wiki`;

/** Lints a text as a page of the fixture version. */
export function lint(text: string, ...rules: string[]) {
  return lintText(text, { path, rules });
}

export function fix(text: string, rules: string[], unsafe = false) {
  return fixText(text, { path, rules, unsafe, style: rules.length === 0 }).text;
}

function errorCounts(text: string) {
  const counts: Record<string, number> = {};
  for (const { rule, severity } of lint(text)) {
    if (severity === 'error') counts[rule] = (counts[rule] ?? 0) + 1;
  }
  return counts;
}

export function newErrors(before: string, after: string) {
  const known = errorCounts(before);
  return Object.entries(errorCounts(after)).filter(([rule, count]) => count > (known[rule] ?? 0));
}
