// Renamings map variables to variables. Applying one needs no weakening of terms, so it is
// structurally recursive, which is why proof assistants define it before substitution.
import { fold } from "../term/recursion.ts";
import type { AnyScope, Plus, Scoped } from "../term/scope.ts";
import { childrenOf, namesBound, withChildren } from "../term/shape.ts";
import { type Exposed, type Term, variable } from "../term/term.ts";
import { expose } from "./delay.ts";

export type Renaming<M = AnyScope, N = AnyScope> = ((index: number) => number) & Scoped<[M, N]>;

export function upRenaming<M, N, K extends number>(k: K, renaming: Renaming<M, N>): Renaming<Plus<M, K>, Plus<N, K>> {
  return (index: number): number => (index < k ? index : renaming(index - k) + k);
}

export function rename<M, N>(renaming: Renaming<M, N>, term: Term<M>): Term<N> {
  // One `up` by the whole depth stands for one at each binder, without nesting as many functions.
  return fold<[node: Exposed, under: number], Term>(
    [expose(term), 0],
    ([node, under]) =>
      node.bound <= under
        ? []
        : childrenOf(node).map((child, slot) => [expose(child), under + namesBound(node, slot).length]),
    ([node, under], children) => {
      if (node.kind === "var") return variable(upRenaming(under, renaming)(node.index));
      return children.length === 0 ? node : withChildren(node, children);
    },
  );
}
