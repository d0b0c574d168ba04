// Which nodes of a tree are opened first, when there is not room for all.
import { nodesOf, type Outline } from "../../core/syntax/outline.ts";
import { keyOf } from "../reduction/snapshot.ts";
import type { FoldKey } from "../views.ts";

export const RANKS = { always: 0, step: 1, rest: 2 } as const;

export type Ranks = Map<Outline, number>;

/** Gives a node at least this rank, and so too the nodes above it. */
export function raise(ranks: Ranks, node: Outline | undefined, rank: number): void {
  for (let at = node; at && rank < (ranks.get(at) ?? Infinity); at = at.parent) ranks.set(at, rank);
}

/** What the reader opened is open, and so is what it holds, as far as there is room. */
export function openedRanks(root: Outline, opened: readonly FoldKey[] = []): Ranks {
  const ranks: Ranks = new Map();
  for (const node of opened.length > 0 ? nodesOf(root) : []) {
    if (!opened.includes(keyOf(node))) continue;
    raise(ranks, node, RANKS.always);
    for (const inner of nodesOf(node)) raise(ranks, inner, RANKS.rest);
  }
  return ranks;
}
