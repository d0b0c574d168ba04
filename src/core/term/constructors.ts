// The constructors as the library offers them. They promise only a `Term`, so that a user's variable
// which starts as one form may later hold another.
import type { AnyScope, Index, Succ } from "./scope.ts";
import type { Term } from "./term.ts";
import * as t from "./term.ts";

export const variable: <N = AnyScope>(index: NoInfer<Index<N>>) => Term<N> = t.variable;
export const free: <N = AnyScope>(name: string) => Term<N> = t.free;
export const lam: <N = AnyScope>(name: string, body: Term<Succ<N>>) => Term<N> = t.lam;
export const fix: <N = AnyScope>(self: string, name: string, body: Term<Succ<Succ<N>>>) => Term<N> = t.fix;
export const app: <N = AnyScope>(fn: Term<N>, arg: Term<N>) => Term<N> = t.app;
