import { isPlainlyNotEiffel, tokenize, type Token, type Tokens } from '../../eiffel/index.js';
import type { Code, Span, Tree } from '../../parser/index.js';
import { keptForLast, remembered } from '../../util/collections.js';
import { codesMatching } from '../markup/code-search.js';
import { defineRule, type Page, type Rule, type RuleInfo, type Verdict } from '../rule.js';
import { isDeliberate, isShownBeside, type Construct } from './deliberate.js';

/** Code that is Eiffel, as tokens with the page's offsets. */
export interface Sample {
  code: Code;
  tokens: Tokens;
  /** Whether it stands within a sentence, where old syntax is often a mention. */
  inline: boolean;
}

interface EiffelRule extends Omit<RuleInfo, 'group' | 'severity'>, Construct {
  /** Code that does not match is not tokenized. */
  hint: RegExp;
  /** The old syntax that starts at a token, if any. */
  find(token: Token, index: number, sample: Sample, page: Page): (Span & Verdict) | undefined;
}

const SUBJECT_TOKENS = 5;

export function mayBeEiffel({ language }: Code): boolean {
  return language === undefined || /^(?:e|eiffel)$/i.test(language);
}

const samplesByCode = keptForLast((_: Tree) => new Map<Code, Sample | undefined>());

function readSample(page: Page, code: Code): Sample | undefined {
  const content = page.slice(code.content);
  // A second opener shows that a closer is missing, so the content is partly prose.
  if (content.includes(`<${code.delimiter}>`)) return undefined;
  const tokens = tokenize(content, code.content.start);
  if (code.language === undefined && isPlainlyNotEiffel(tokens, page.text)) return undefined;
  return { code, tokens, inline: !content.includes('\n') };
}

function sampleOf(page: Page, code: Code): Sample | undefined {
  return mayBeEiffel(code)
    ? remembered(samplesByCode(page.tree), code, () => readSample(page, code))
    : undefined;
}

function checkSample(page: Page, rule: EiffelRule, sample: Sample): void {
  const { code, tokens, inline } = sample;
  const found: (Span & Verdict)[] = [];
  tokens.forEach((token, index) => {
    const old = rule.find(token, index, sample, page);
    if (!old) return;
    old.subject ??= phraseAt(tokens, index);
    if (old.fix && inline) old.fix.safety = 'unsafe';
    found.push(old);
  });
  if (found.length === 0 || isDeliberate(page, code, rule)) return;
  if (
    isShownBeside(
      page,
      code,
      found.flatMap(({ fix }) => fix?.edits ?? []),
    )
  ) {
    return;
  }
  for (const old of found) page.report(old, old);
}

/** The rest of a token's line, or the next line if it stands alone. */
function phraseAt(tokens: Tokens, index: number): string {
  const phrase = tokens.slice(index, index + SUBJECT_TOKENS);
  const last = phrase.findIndex((token, place) => place > 0 && token.endsLine);
  return phrase
    .slice(0, last < 0 ? undefined : last + 1)
    .map(({ key }) => key)
    .join(' ');
}

/** A rule about old syntax. It sees only Eiffel code, and is silent where the text is about the old form. */
export function defineEiffelRule(rule: EiffelRule): Rule {
  const { name, summary, description, fixes, examples, ignores, options } = rule;
  const hint = new RegExp(rule.hint, `${rule.hint.flags}g`);
  return defineRule({
    name,
    group: 'eiffel',
    summary,
    description,
    fixes,
    examples,
    ignores,
    options,
    check(page) {
      for (const code of codesMatching(page.tree, hint)) {
        const sample = sampleOf(page, code);
        if (sample) checkSample(page, rule, sample);
      }
    },
  });
}

/** The span of the tokens from `first` up to, but without, `after`. */
export function spanOf(tokens: Tokens, first: number, after: number): Span {
  return { start: tokens[first]?.start ?? 0, end: tokens[after - 1]?.end ?? 0 };
}

/** A keyword in the letter case of the one it replaces. */
export function inCaseOf(old: Token, keyword: string): string {
  return old.text === old.text.toUpperCase() ? keyword.toUpperCase() : keyword;
}

/** The names that a sample uses, in lower case. */
export const namesIn = keptForLast(({ tokens }: Sample) => new Set(tokens.map(({ key }) => key)));
