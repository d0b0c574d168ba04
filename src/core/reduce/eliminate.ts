// The machine's steps for unit, pairs and sums, which are too rare to belong in its loop.
import { delay } from "../subst/delay.ts";
import type { Subst } from "../term/substitution.ts";
import { type Exposed, type Term, variable } from "../term/term.ts";
import type { Sharer } from "./sharing.ts";

interface Focus {
  readonly term: Term;
  readonly subst: Subst;
}

/** Gives the new focus, from the environments of the eliminating node and of its value. */
type Step = (around: Subst, inside: Subst, size: number, sharer: Sharer | undefined) => Focus;

/** `body`, with each part bound in turn. */
const binding =
  (body: Term, ...parts: (readonly [name: string, part: Term])[]): Step =>
  (around, inside, size, sharer) => ({
    term: body,
    subst: parts.reduce((subst, [name, part]) => {
      const value = delay(part, inside, size);
      return subst.cons(sharer?.share(name, value) ?? value);
    }, around),
  });

/** The step by which `node` takes `value` apart; undefined if it is the wrong kind of value. */
export function eliminate(node: Exposed, value: Term): Step | undefined {
  if (node.kind === "matchUnit" && value.kind === "unit") return binding(node.body);
  if (node.kind === "matchPair" && value.kind === "pair")
    return binding(node.body, [node.names[0], value.left], [node.names[1], value.right]);
  if (node.kind === "matchSum" && value.kind === "inj")
    return binding(value.side === 0 ? node.left : node.right, [node.names[value.side], value.value]);
  if (node.kind !== "proj" || value.kind !== "pair") return undefined;
  const part = node.side === 0 ? value.left : value.right;
  // Reached through a variable, a part that is already a value is not walked again.
  return (_, inside, size) => ({
    term: variable(0),
    subst: inside.representation.shift(0, 0).cons(delay(part, inside, size)),
  });
}
