import type { Node, Parent, Span } from './nodes.js';
import { firstIndexWhere } from './sorted.js';

/** The nearest ancestor that passes `test`. */
export function closest(node: { parent?: Parent }, test: (ancestor: Parent) => boolean): Parent | undefined {
  let ancestor = node.parent;
  while (ancestor && !test(ancestor)) ancestor = ancestor.parent;
  return ancestor;
}

/** The node `distance` places after `node` among its parent's children; before it if negative. */
export function sibling(node: Node, distance: number): Node | undefined {
  const siblings: Node[] = node.parent?.children ?? [];
  return siblings[firstIndexWhere(siblings, ({ start }) => start >= node.start) + distance];
}

/** The innermost node below `root` that holds the character at `offset`. */
export function nodeAt(root: Parent, offset: number): Node {
  const children: Node[] = root.children;
  const child = children[firstIndexWhere(children, ({ end }) => end > offset)];
  if (!child || child.start > offset) return root;
  return 'children' in child ? nodeAt(child, offset) : child;
}

/** The items of a list in source order that overlap a range. They must not overlap each other. */
export function overlapping<T extends Span>(nodes: readonly T[], start: number, end: number): T[] {
  return nodes.slice(
    firstIndexWhere(nodes, (node) => node.end > start),
    firstIndexWhere(nodes, (node) => node.start >= end),
  );
}
