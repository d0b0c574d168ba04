// The substitution interface with its scope-indexed signatures, and what is built on it.
import type { AnyScope, Index, Plus, Succ } from "../term/scope.ts";
import type { Subst } from "../term/substitution.ts";
import type { Term } from "../term/term.ts";
import { ANY_SIZE, delay, settle } from "./delay.ts";
import { skewed } from "./skewed.ts";

function checked(count: number): number {
  if (!Number.isSafeInteger(count) || count < 0) throw new RangeError(`${count} is not a natural number.`);
  return count;
}

/** The term that `subst` gives for `index`. */
export function apply<M, N>(subst: Subst<M, N>, index: NoInfer<Index<M>>): Term<N> {
  return settle(subst.lookup(checked(index as number)));
}

/** Maps every index to itself. */
export function id<N = AnyScope>(): Subst<N, N> {
  return skewed.shift(0, 0);
}

/** Maps `i` to `i + k`. */
export function shift<N = AnyScope, K extends number = number>(k: K): Subst<N, Plus<N, K>> {
  return skewed.shift(checked(k), 0);
}

/** Maps 0 to `term`, and `i + 1` to what `subst` gives for `i`. */
export function cons<M, N>(term: Term<N>, subst: Subst<M, N>): Subst<Succ<M>, N> {
  return subst.cons(term);
}

/** Adds `k` to every free index that `subst` yields. */
export function skip<M, N, K extends number>(k: K, subst: Subst<M, N>): Subst<M, Plus<N, K>> {
  return subst.skip(checked(k));
}

/** `subst` as it acts under `k` more binders. */
export function up<M, N, K extends number>(k: K, subst: Subst<M, N>): Subst<Plus<M, K>, Plus<N, K>> {
  return subst.up(checked(k));
}

/** Replaces every free index of `term` at once. */
export function substitute<M, N>(subst: Subst<M, N>, term: Term<M>): Term<N> {
  return settle(delay(term, subst, ANY_SIZE));
}
