import { childrenOf, payloadOf } from "../term/shape.ts";
import type { Term } from "../term/term.ts";
import { expose, unfold } from "./delay.ts";

export interface Comparison {
  /** Whether a definition equals its body. Otherwise it equals only itself. */
  readonly unfolding?: boolean;
  /** Terms that still agree after this many nodes count as different. */
  readonly maxNodes?: number;
}

/** Equality up to the names of bound variables. */
export function alphaEqual(a: Term, b: Term, { unfolding = false, maxNodes = Infinity }: Comparison = {}): boolean {
  const open = unfolding ? unfold : expose;
  const waiting: Term[] = [a, b];
  for (let seen = 0; waiting.length > 0; seen++) {
    const [right, left] = [waiting.pop() as Term, waiting.pop() as Term];
    if (left === right) continue;
    if (seen >= maxNodes) return false;
    const [x, y] = [open(left), open(right)];
    if (x.kind !== y.kind || payloadOf(x) !== payloadOf(y)) return false;
    const [xs, ys] = [childrenOf(x), childrenOf(y)];
    for (let slot = xs.length - 1; slot >= 0; slot--) waiting.push(xs[slot] as Term, ys[slot] as Term);
  }
  return true;
}
