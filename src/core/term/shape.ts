// Each kind of node, described once: its children, and the names it binds in each.

import type { Exposed, Term } from "./term.ts";
import * as t from "./term.ts";

const NONE: readonly never[] = [];

export function childrenOf(term: Exposed): readonly Term[] {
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
    default:
      return NONE;
  }
}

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
    default:
      return NONE;
  }
}

export function withChildren(term: Exposed, children: readonly Term[]): Exposed {
  return rebuild(term, children as readonly [Term, Term, Term]) as Exposed;
}

function rebuild(term: Exposed, { 0: a, 1: b, 2: c }: readonly [Term, Term, Term]): Term {
  switch (term.kind) {
    case "app":
      return t.app(a, b);
    case "lam":
      return t.lam(term.name, a);
    case "fix":
      return t.fix(term.self, term.name, a);
    case "let":
      return t.letIn(term.name, a, b);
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
      return t.matchPair(a, term.names, b);
    case "matchSum":
      return t.matchSum(a, term.names, b, c);
    case "shared":
      return t.shared(term.thunk, a);
    default:
      return term;
  }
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
    default:
      return undefined;
  }
}
