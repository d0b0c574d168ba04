// The part of a term that someone looks at: read back node by node, within a budget.
import { expose, unfold } from "../subst/delay.ts";
import { preorder } from "../term/recursion.ts";
import { childrenOf } from "../term/shape.ts";
import type { Exposed, Term } from "../term/term.ts";

/** A bound variable as it is shown. `nameVariables` makes these. */
export interface Variable {
  readonly id: number;
  /** The name in the source. */
  readonly hint: string;
  name: string;
  /** The node that binds it, unless that is outside the outline. */
  readonly owner: Outline | undefined;
}

export interface Outline {
  readonly term: Exposed;
  readonly parent: Outline | undefined;
  readonly slot: number;
  /** Undefined while the node is folded. */
  children: readonly Outline[] | undefined;
  /** What the parent binds over this node, outermost first. */
  binds: readonly Variable[];
  /** What this node refers to, if it is a variable. */
  variable: Variable | undefined;
}

const NONE: readonly never[] = [];

function folded(term: Exposed, parent: Outline | undefined, slot: number): Outline {
  return {
    term,
    parent,
    slot,
    children: childrenOf(term).length === 0 ? NONE : undefined,
    binds: NONE,
    variable: undefined,
  };
}

function open(node: Outline, unfolding: boolean): readonly Outline[] {
  node.children ??= childrenOf(node.term).map((child, slot) =>
    folded(unfolding ? unfold(child) : expose(child), node, slot),
  );
  return node.children;
}

/** Opens nodes below `root`, breadth first, until `budget` more are shown. */
export function grow(root: Outline, budget: number, unfolding: boolean = false): Outline {
  const queue = [root];
  let left = budget;
  for (const node of queue) {
    if (!node.children) {
      const count = childrenOf(node.term).length;
      if (count > left) continue;
      left -= count;
    }
    queue.push(...open(node, unfolding));
  }
  return root;
}

/** At most `budget` nodes of `term`. With `unfolding`, definitions are replaced by their bodies. */
export function outline(term: Term, budget: number, unfolding: boolean = false): Outline {
  return grow(folded(unfolding ? unfold(term) : expose(term), undefined, 0), budget - 1, unfolding);
}

/** The node at the end of `path`, opening those on the way. */
export function reach(root: Outline, path: readonly number[]): Outline | undefined {
  let node: Outline | undefined = root;
  for (const slot of path) node = node && open(node, false)[slot];
  return node;
}

export function pathTo(node: Outline, root?: Outline): number[] {
  const path: number[] = [];
  for (let at = node; at.parent && at !== root; at = at.parent) path.push(at.slot);
  return path.reverse();
}

/** The shown nodes, in preorder. */
export function nodesOf(root: Outline): Outline[] {
  const nodes: Outline[] = [];
  preorder(root, (node) => {
    nodes.push(node);
    return node.children ?? NONE;
  });
  return nodes;
}
