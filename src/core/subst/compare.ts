import { childrenOf, payloadOf } from "../term/shape.ts";
import type { Exposed, Term } from "../term/term.ts";
import { expose } from "./delay.ts";

type Opener = (term: Term) => Exposed;

export interface Comparison {
  /** How each side is read. By default a definition equals only itself. */
  readonly openers?: readonly [Opener, Opener];
  /** Is counted down for each node. Terms that still agree when it runs out count as different. */
  readonly budget?: { nodes: number };
}

/** Equality up to the names of bound variables. */
export function alphaEqual(a: Term, b: Term, { openers, budget }: Comparison = {}): boolean {
  const [openLeft, openRight] = openers ?? [expose, expose];
  const waiting: Term[] = [a, b];
  while (waiting.length > 0) {
    const [right, left] = [waiting.pop() as Term, waiting.pop() as Term];
    if (left === right && openLeft === openRight) continue;
    if (budget && --budget.nodes < 0) return false;
    const [x, y] = [openLeft(left), openRight(right)];
    if (x.kind !== y.kind || payloadOf(x) !== payloadOf(y)) return false;
    const [xs, ys] = [childrenOf(x), childrenOf(y)];
    for (let slot = xs.length - 1; slot >= 0; slot--) waiting.push(xs[slot] as Term, ys[slot] as Term);
  }
  return true;
}
