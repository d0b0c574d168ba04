// The substitution interface with its scope-indexed signatures, and what is built on it.
import type { AnyScope, Index, Plus, Succ } from "../term/scope.ts";
import type { Subst } from "../term/substitution.ts";
import type { Term } from "../term/term.ts";
import { settle, substituteNow } from "./delay.ts";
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
  return substituteNow(subst, term);
}

/** `first`, and then `second`. */
export function compose<L, M, N>(first: Subst<L, M>, second: Subst<M, N>): Subst<L, N> {
  return first.compose(second);
}

/** `term` in a scope with `k` more variables, none of which it uses. */
export function weaken<N, K extends number>(k: K, term: Term<N>): Term<Plus<N, K>> {
  return substitute(shift<N, K>(k), term);
}

/** `body` with index 0 replaced by `value`. */
export function instantiate1<N>(body: NoInfer<Term<Succ<N>>>, value: Term<N>): Term<N> {
  return substitute(cons(value, id<N>()), body);
}

/** `body` with index 0 replaced by `inner`, and index 1 by `outer`. */
export function instantiate2<N>(body: NoInfer<Term<Succ<Succ<N>>>>, inner: Term<N>, outer: Term<N>): Term<N> {
  return substitute(cons(inner, cons(outer, id<N>())), body);
}
