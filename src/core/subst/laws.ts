// Equations that several representations build on.
import type { Subst } from "../term/substitution.ts";
import { type Term, variable } from "../term/term.ts";

/** Whether `cons term subst` is `cons (Var k) (shift (k + 1))`, which is `shift k`. */
export function extendsShift(term: Term, { shiftAmount }: Subst): boolean {
  return shiftAmount > 0 && term.kind === "var" && term.index === shiftAmount - 1;
}

/** `up k σ = cons 0 (… (cons (k - 1) (skip k σ)))`, and `up k id = id`. */
export function upByCons(k: number, subst: Subst): Subst {
  if (subst.shiftAmount === 0) return subst;
  let lifted = subst.skip(k);
  for (let index = k - 1; index >= 0; index--) lifted = lifted.cons(variable(index));
  return lifted;
}
