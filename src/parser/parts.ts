// The parts of a node come from calls, because V8 builds a literal within a literal several times as slowly.
import type { Node, Root, Span, Tree } from './nodes.js';

export function span(start: number, end: number): Span {
  return { start, end };
}

export function emptyList<T>(): T[] {
  return [];
}

/** Most nodes have no child or one, and a list that grows by `push` takes room for seventeen. */
export const NO_CHILDREN: never[] = [];

export function addChild(parent: { children: Node[] }, child: Node): void {
  if (parent.children === NO_CHILDREN) parent.children = [child];
  else parent.children.push(child);
}

export function emptyTree(text: string): Tree {
  const root: Root = { type: 'page', start: 0, end: text.length, children: emptyList() };
  const linksByKind: Tree['linksByKind'] = {
    page: emptyList(),
    ref: emptyList(),
    uuid: emptyList(),
    interwiki: emptyList(),
    image: emptyList(),
    file: emptyList(),
    category: emptyList(),
    external: emptyList(),
  };
  return {
    text,
    root,
    faults: emptyList(),
    chunkEnds: emptyList(),
    codes: emptyList(),
    links: emptyList(),
    linksByKind,
    tags: emptyList(),
    emphases: emptyList(),
    templates: emptyList(),
    headings: emptyList(),
    malformedHeadings: emptyList(),
    indents: emptyList(),
    properties: emptyList(),
    opaques: emptyList(),
  };
}
