// Where each node of a diagram was before a β step.
import { childAt, type DiagramNode, endOf, type Nodes } from "./nodes.ts";

export interface Descent {
  readonly before: Nodes;
  /** For each node, the one in `before` that it is, or is a copy of. */
  readonly origins: readonly number[];
  /** For each node, the one whose position in the term it takes: a variable, the redex, or else its origin. */
  readonly seats: readonly number[];
  /** The root of each copy of the argument. */
  readonly copies: readonly number[];
}

/** Gives nothing unless contracting `redex` alone makes `after`. A shared redex is contracted in several places. */
export function descentOf(before: Nodes, redex: number, after: Nodes): Descent | undefined {
  const [lambda, argument] = [childAt(before, redex, 0), childAt(before, redex, 1)];
  const [origins, seats, copies]: [number[], number[], number[]] = [[], [], []];

  function keep(from: number, to: number): void {
    for (let at = from; at < to; at++) {
      origins.push(at);
      seats.push(at);
    }
  }

  keep(0, redex);
  for (let at = lambda + 1; at < argument && origins.length <= after.length; at++) {
    if (before[at]?.binder === lambda) {
      copies.push(origins.length);
      keep(argument, endOf(before, argument));
      seats[copies.at(-1) as number] = at;
    } else {
      keep(at, at + 1);
    }
  }
  seats[redex] = redex;
  keep(endOf(before, redex), before.length);

  const isAsBefore = ({ kind, binder, name }: DiagramNode, at: number): boolean => {
    const old = before[origins[at] as number] as DiagramNode;
    return old.kind === kind && old.name === name && old.binder === (binder === undefined ? binder : origins[binder]);
  };
  return origins.length === after.length && after.every(isAsBefore) ? { before, origins, seats, copies } : undefined;
}
