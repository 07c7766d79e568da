import { parseTree } from './blocks.js';
import type { Fault, Root } from './nodes.js';
import { PageText } from './page-text.js';

export interface ParsedPage extends Root {
  faults: Fault[];
}

/** Parses a page into plain data, whose offsets count in `source` as given, with its BOM and CRs. */
export function parse(source: string): ParsedPage {
  const page = new PageText(source);
  const { root, faults } = parseTree(page.text);
  const toSource = (offset: number): number => {
    if (offset === 0) return 0;
    return offset === page.text.length ? source.length : page.sourceOffset(offset);
  };
  const copy = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(copy);
    if (typeof value !== 'object' || value === null) return value;
    const entries = Object.entries(value).filter(([key, field]) => key !== 'parent' && field !== undefined);
    return Object.fromEntries(
      entries.map(([key, field]) => [
        key,
        key === 'start' || key === 'end' ? toSource(field as number) : copy(field),
      ]),
    );
  };
  const parsed = copy({ ...root, faults }) as ParsedPage;
  parsed.end = source.length;
  if (source && !page.text) parsed.children.push({ type: 'blank', start: 0, end: source.length });
  return parsed;
}
