// A step's values, short enough to read: a defined function goes by its name, and an equivalence by its function.
import type { Global, Term } from "../../core/cubical/eval/term.ts";
import type { Value } from "../../core/cubical/eval/value.ts";
import type { Work } from "../../core/cubical/eval/work.ts";
import { nodeOf } from "../../core/cubical/quote.ts";

const REST: Term = { tag: "hole", name: "" };

/** A tuple with all but its first `count` parts left out. */
function opening(tuple: Term, count: number): Term {
  if (count === 0) return REST;
  if (tuple.tag !== "lazy") return tuple;
  function* read(): Work<Term> {
    const node = yield* nodeOf(tuple);
    return node.tag === "pair" ? { ...node, second: opening(node.second, count - 1) } : node;
  }
  return { ...tuple, read };
}

/** A reader for `print`. It knows a definition's value by identity, so it never names what is only equal to it. */
export function abridging(globals: ReadonlyMap<string, Global>): (term: Term) => Work<Term | string> {
  const names = new Map<Value | undefined, string>();
  for (const [name, global] of globals)
    if (global.sort === "definition" && !names.has(global.value)) names.set(global.value, name);
  return function* (term) {
    if (term === REST) return "…";
    const node = yield* nodeOf(term);
    if (node.tag === "Glue")
      return { ...node, equivalences: node.equivalences.map((face) => ({ ...face, body: opening(face.body, 2) })) };
    // Data is what the reader follows from step to step, so it is always written out.
    const mayBeNamed = node.tag === "lam" || (node.tag === "pair" && node.second === REST);
    return (mayBeNamed && term.tag === "lazy" && names.get(term.value)) || node;
  };
}
