import { hierarchy, tree } from "d3-hierarchy";

export interface Placed<T> {
  readonly data: T;
  readonly x: number;
  readonly depth: number;
  readonly parent: T | undefined;
}

const GAP = 14;

/** Places a tree's nodes across the page, in preorder, so that neighbours do not touch. The root is at 0. */
export function tidy<T>(root: T, childrenOf: (node: T) => readonly T[], widthOf: (node: T) => number): Placed<T>[] {
  const placed: Placed<T>[] = [];
  tree<T>()
    .nodeSize([1, 1])
    .separation((a, b) => (widthOf(a.data) + widthOf(b.data)) / 2 + (a.parent === b.parent ? GAP : 1.5 * GAP))(
      hierarchy(root, childrenOf),
    )
    .eachBefore(({ data, x, depth, parent }) => placed.push({ data, x, depth, parent: parent?.data }));
  return placed;
}
