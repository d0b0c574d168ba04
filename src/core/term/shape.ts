// Each kind of node, described once: its children, and the names it binds in each. The machine calls these
// at most moves, and took half as long again with a table of functions in place of the switches.
// A `satisfies` after a switch lists the forms that are left, so that a new one does not compile.

import type {
  App,
  Constant,
  Construction,
  Exposed,
  Fix,
  If,
  Lam,
  Let,
  Match,
  MatchUnit,
  Name,
  Op,
  Pair,
  Proj,
  Shared,
  Term,
  Unit,
} from "./term.ts";
import * as t from "./term.ts";

const NONE = [] as const;

/** The machine's frames and the evaluator's code have room for three. Neither meets a written substitution. */
type Children = readonly Term[] & { readonly length: 0 | 1 | 2 | 3 };

export function childrenOf(term: Exposed): Children {
  switch (term.kind) {
    case "app":
      return [term.fn, term.arg];
    case "lam":
    case "fix":
      return [term.body];
    case "let":
      return [term.value, term.body];
    case "op":
    case "pair":
      return [term.left, term.right];
    case "if":
      return [term.test, term.yes, term.no];
    case "proj":
      return [term.pair];
    case "inj":
      return [term.value];
    case "matchUnit":
    case "matchPair":
      return [term.subject, term.body];
    case "matchSum":
      return [term.subject, term.left, term.right];
    case "shared":
      return term.body ? [term.body] : NONE;
    case "subst":
      return [term.body, ...term.values] as Children;
  }
  term satisfies Name | Constant;
  return NONE;
}

/** The children of a term that has no closure left in it, as the parser and `settle` give. */
export const settledChildren = (term: Exposed): readonly Exposed[] => childrenOf(term) as readonly Exposed[];

/** The names that `term` binds in its child `slot`, outermost first: the last is index 0. */
export function namesBound(term: Exposed, slot: number): readonly string[] {
  switch (term.kind) {
    case "lam":
      return [term.name];
    case "fix":
      return [term.self, term.name];
    case "let":
      return slot === 1 ? [term.name] : NONE;
    case "matchPair":
      return slot === 1 ? term.names : NONE;
    case "matchSum":
      return slot === 0 ? NONE : [term.names[slot === 1 ? 0 : 1]];
    case "subst":
      return slot === 0 ? term.names : NONE;
  }
  term satisfies Name | Constant | Construction | App | Op | Proj | If | MatchUnit | Shared;
  return NONE;
}

type Two = readonly [string, string];

/** `term` with these children. If `names` are given, one for each binder as written, they replace its own. */
export function withChildren(term: Exposed, children: readonly Term[], names?: readonly string[]): Exposed {
  const { 0: a, 1: b, 2: c } = children as readonly [Term, Term, Term];
  switch (term.kind) {
    case "app":
      return t.app(a, b);
    case "lam":
      return t.lam(names?.[0] ?? term.name, a);
    case "fix":
      return t.fix(names?.[0] ?? term.self, names?.[1] ?? term.name, a);
    case "let":
      return t.letIn(names?.[0] ?? term.name, a, b);
    case "op":
      return t.op(term.operator, a, b);
    case "pair":
      return t.pair(a, b);
    case "if":
      return t.ifThen(a, b, c);
    case "proj":
      return t.proj(term.side, a);
    case "inj":
      return t.inj(term.side, a);
    case "matchUnit":
      return t.matchUnit(a, b);
    case "matchPair":
      return t.matchPair(a, (names as Two | undefined) ?? term.names, b);
    case "matchSum":
      return t.matchSum(a, (names as Two | undefined) ?? term.names, b, c);
    case "shared":
      return t.shared(term.thunk, a);
    case "subst":
      return t.substitution(a, names ?? term.names, children.slice(1));
  }
  return term satisfies Name | Constant;
}

/** What tells two nodes of one kind apart, their children and binder names aside. */
export function payloadOf(term: Exposed): unknown {
  switch (term.kind) {
    case "var":
      return term.index;
    case "free":
      return term.name;
    case "def":
      return term.definition;
    case "int":
    case "bool":
      return term.value;
    case "op":
      return term.operator;
    case "proj":
    case "inj":
      return term.side;
    case "shared":
      return term.thunk;
    case "subst":
      return term.names.length;
  }
  term satisfies Lam | Fix | App | Let | Unit | Pair | Match;
  return undefined;
}
