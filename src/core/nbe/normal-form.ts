import { LIMITS } from "../limits.ts";
import { childrenOf } from "../term/shape.ts";
import type { Term } from "../term/term.ts";
import { excerpt, type Tree } from "./excerpt.ts";
import type { Tape } from "./tape.ts";

export interface NormalForm {
  readonly status: "done";
  /** The number of nodes of the whole normal form. */
  readonly size: number;
  /** The normal form, cut to `maxNodes` nodes (a million by default) with free variables named `…`. */
  term(maxNodes?: number): Term;
}

/** The tape as a tree of positions. */
function treeOf(tape: Tape): Tree<number> {
  const arityAt = (position: number): number => childrenOf(tape.formAt(position)).length;
  const ends = new Int32Array(tape.size);
  for (let position = tape.size - 1; position >= 0; position--) {
    let end = position + 1;
    for (let left = arityAt(position); left > 0; left--) end = ends[end] as number;
    ends[position] = end;
  }
  return {
    formOf: (position) => tape.formAt(position),
    childrenOf(position) {
      const children: number[] = [];
      for (let at = position + 1; at < (ends[position] as number); at = ends[at] as number) children.push(at);
      return children;
    },
  };
}

export function normalFormOn(tape: Tape): NormalForm {
  return {
    status: "done",
    size: tape.size,
    term: (maxNodes = LIMITS.printedNodes) => excerpt(treeOf(tape), 0, maxNodes),
  };
}
