// The derivations and the workings that there are, by name.
import { openerOf, termOf } from "../../core/reduce/inspect.ts";
import { isByValue } from "../../core/reduce/strategy.ts";
import type { Derived, Proof } from "../derivations/derivation.ts";
import { stepProof } from "../derivations/step.ts";
import { valueProof } from "../derivations/value.ts";
import type { Reduction } from "../reduction/reduction.ts";
import { combinatorsOf } from "../rules/combinators.ts";
import { equationsAt } from "../rules/equations.ts";
import type { Working } from "../rules/working.ts";
import { typeProof } from "../types/stepper.ts";
import type { Showing } from "../types/typing-proof.ts";
import type { Address } from "../views.ts";

/** Throws a `LimitError` that says why, if there is none. Only that of a step depends on the address. */
export function wholeProof(
  reduction: Reduction,
  request: { readonly of: Derived } & Address & Pick<Showing, "threads" | "isExplicit">,
): Proof {
  const { of, threads, isExplicit } = request;
  if (of === "type") return typeProof(reduction, { threads, isExplicit });
  if (of === "value") return valueProof(reduction, isByValue(reduction.source.strategy));
  return stepProof(reduction.stopAt(request), reduction.source.notation);
}

export function workingAt(reduction: Reduction, what: "equations" | "combinators", address: Address): Working {
  const stop = reduction.stopAt(address);
  if (what === "equations") return equationsAt(stop, reduction.source.notation);
  // A substitution is no part of a term, and a part of the board's row may have loose variables.
  const state = reduction.history.at(address.step);
  return combinatorsOf(state.chosen?.rule === "subst" ? reduction.term : termOf(state), openerOf(state));
}
