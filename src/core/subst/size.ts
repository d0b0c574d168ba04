import { LIMITS } from "../limits.ts";
import { preorder } from "../term/recursion.ts";
import { childrenOf, settledChildren } from "../term/shape.ts";
import type { Exposed, Term } from "../term/term.ts";
import { unfold } from "./delay.ts";

/** The number of nodes with definitions expanded, or `undefined` if there are more than `maxNodes`. */
export function sizeOf(
  term: Term,
  maxNodes: number = LIMITS.countedNodes,
  opener?: (term: Term) => Term,
): number | undefined {
  const waiting: Term[] = [term];
  let size = 0;
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (++size > maxNodes) return undefined;
    const children = childrenOf(unfold(opener ? opener(next) : next));
    for (let slot = children.length - 1; slot >= 0; slot--) waiting.push(children[slot] as Term);
  }
  return size;
}

/** The nodes of a term that has no closure left in it, with a definition as one. Past `maxNodes`, counting stops. */
export function foldedSize(term: Exposed, maxNodes: number): number {
  let size = 0;
  preorder(term, (node) => (++size > maxNodes ? [] : settledChildren(node)));
  return size;
}
