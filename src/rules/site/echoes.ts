import { firstFrom, type Code, type Fault } from '../../parser/index.js';
import { lacksSlash } from '../markup/html.js';
import type { Page } from '../rule.js';
import { isMeantAsTag, tagName } from '../markup/broken-code.js';
import { closeTag, openTag, wrappedEmphasis } from './missing-closers.js';

/** Keeps one mistake to one finding: a fault often only follows from an earlier one. Ask in source order. */
export class Echoes {
  private readonly openTags = new Set<string>();
  /** By kind, the chunk of the last fault. */
  private readonly lastChunk = new Map<string, number>();

  private lastTag: Fault | undefined;
  /** Where the last emphasis was meant to close. */
  private emphasisCloser: number | undefined;

  constructor(
    private readonly page: Page,
    overrunCodes: readonly Code[],
  ) {
    for (const { delimiter } of overrunCodes) this.openTags.add(delimiter.toLowerCase());
  }

  includes(fault: Fault): boolean {
    const { kind } = fault;
    const chunk = firstFrom(this.page.tree.chunkEnds, fault.start + 1);
    const repeats = this.lastChunk.get(kind) === chunk;
    this.lastChunk.set(kind, chunk);
    if (this.isCutByBar(fault) || this.completesLastTag(fault)) return true;
    if (kind === 'unclosed-emphasis') {
      if (fault.start === this.emphasisCloser) return true;
      this.emphasisCloser = wrappedEmphasis(this.page, fault)?.closer;
    }
    if (kind === 'stray-closer') {
      return (
        this.openTags.delete(tagName(this.page, fault).toLowerCase()) ||
        this.lastChunk.get('unclosed-tag') === chunk
      );
    }
    if (kind === 'unclosed-tag') this.openTags.add(tagName(this.page, fault).toLowerCase());
    // Each tag and fence is a mistake of its own, and has a fix of its own.
    const standsAlone = kind === 'unclosed-tag' || kind === 'one-line-fence' || fault.parent?.type === 'cell';
    return repeats && !standsAlone;
  }

  /** A slash too few or too many leaves both tags of a pair alone. */
  private completesLastTag(fault: Fault): boolean {
    if (fault.kind !== 'unclosed-tag' && fault.kind !== 'stray-closer') return false;
    const { page, lastTag } = this;
    const name = tagName(page, fault);
    const completes =
      lastTag?.kind === fault.kind &&
      tagName(page, lastTag) === name &&
      isMeantAsTag(page, lastTag) &&
      !lacksSlash(`<${name}>`) &&
      (fault.kind === 'unclosed-tag' ? closeTag : openTag)(page, lastTag, name) !== undefined &&
      !/[ \t]/.test(page.text.charAt(fault.start - 1));
    this.lastTag = completes ? undefined : fault;
    return completes;
  }

  /** A bar within markup cuts a template's text in two, which is a finding of `template-argument`. */
  private isCutByBar({ parent, runsOn, kind }: Fault): boolean {
    const template = parent?.type === 'argument' ? parent.parent : undefined;
    if (runsOn || kind === 'one-line-fence' || template?.type !== 'template') return false;
    return (
      template.children.length >
      Math.max(1, this.page.templates.get(template.name)?.parameters.length ?? Infinity)
    );
  }
}
