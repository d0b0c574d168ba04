import type { AnyScope, Scoped } from "./scope.ts";
import type { Term } from "./term.ts";

/**
 * A map from the indices of scope `M` to terms of scope `N`. Each representation implements these
 * methods; `subst/operations.ts` gives them their scope-indexed signatures.
 */
export interface Subst<M = AnyScope, N = AnyScope> extends Scoped<[M, N]> {
  readonly representation: Representation;
  /** `k` if this is known, in O(1), to be `shift k`; else -1. */
  readonly shiftAmount: number;
  /** The term for `index`. Any weakening that it needs is left pending. */
  lookup(index: number, probe?: Probe): Term;
  cons(term: Term): Subst;
  skip(k: number): Subst;
  up(k: number): Subst;
  /** This, and then `second`, which has the same representation. */
  compose(second: Subst): Subst;
}

export interface Representation {
  /** `shift k` on a scope of `size` variables. Only finite representations need the size. */
  shift(k: number, size: number): Subst;
}

/** Watches a lookup, for pictures and counts. */
export interface Probe {
  /** `offset` is the weakening gathered so far, this cell's share included. */
  visit(cell: object, offset: number): void;
  weaken(k: number): void;
}
