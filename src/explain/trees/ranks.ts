// Which nodes of a tree are opened first, when there is not room for all.
import { nodesOf, type Outline, reach } from "../../core/syntax/outline.ts";
import { keyOf, type Snapshot } from "../reduction/snapshot.ts";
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

/** In a whole term the redex is open. Then come the ways to its variables, and to what the last step put in. */
export function termRanks({ root, focus, step, targets, copies }: Snapshot, opened?: readonly FoldKey[]): Ranks {
  const ranks = openedRanks(root, opened);
  let call = focus;
  while (call?.children?.[0]?.term.kind === "app") call = call.children[0];
  raise(ranks, call ?? root, RANKS.always);
  if (focus && step?.bodyPath && targets.size > 0) raise(ranks, reach(focus, step.bodyPath)?.parent, RANKS.always);
  for (const node of nodesOf(root)) {
    if (copies.has(node) || (node.variable && targets.has(node.variable))) raise(ranks, node.parent, RANKS.step);
    raise(ranks, node, RANKS.rest);
  }
  return ranks;
}
