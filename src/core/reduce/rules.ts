// The reduction rules as they are written on paper, for one redex on its own.

import { ANY_SIZE, delay, expose } from "../subst/delay.ts";
import { id, instantiate1 } from "../subst/operations.ts";
import { armFor, isMatch } from "../term/families.ts";
import { calculate } from "../term/integer.ts";
import { preorder } from "../term/recursion.ts";
import { childrenOf, namesBound } from "../term/shape.ts";
import { type Exposed, isCanonical, literal, type Match, type Term, unit } from "../term/term.ts";

/** A `reduction` or a `conversion` is a row of the board: several steps, of which a conversion takes some backwards. */
export type Rule =
  | "beta"
  | "fix"
  | "let"
  | "delta"
  | "arithmetic"
  | "if"
  | "match"
  | "projection"
  | "eta"
  | "subst"
  | "reduction"
  | "conversion";

export const RULE_LABELS: Readonly<Record<Rule, string>> = {
  beta: "β",
  fix: "fix",
  let: "let",
  delta: "δ",
  arithmetic: "op",
  if: "if",
  match: "match",
  projection: "proj",
  eta: "η",
  subst: "subst",
  reduction: "→",
  conversion: "=",
};

/** Child slots, from a node down to one of its descendants. */
export type Path = readonly number[];

export interface Binding {
  readonly name: string;
  readonly value: Term;
  /** Where the value stands in the redex. */
  readonly path: Path;
  /** It is of another sort than the argument: the function itself, or the other part of a pair. */
  readonly isSecond?: boolean;
}

export const countsAsBeta = (rule: Rule): boolean => rule === "beta" || rule === "fix" || rule === "let";

/** A redex steps to `body[0 ↦ bindings[0], 1 ↦ bindings[1], …]`. */
export interface Contraction {
  readonly rule: Rule;
  readonly body: Term;
  /** Where the body stands in the redex, unless the step makes it anew. */
  readonly bodyPath: Path | undefined;
  readonly bindings: readonly Binding[];
}

const step = (rule: Rule, body: Term, bodyPath?: Path, ...bindings: Binding[]): Contraction => ({
  rule,
  body,
  bodyPath,
  bindings: bindings.map((binding, at) => (at === 0 ? binding : { ...binding, isSecond: true })),
});
const bind = (name: string, value: Term, ...path: number[]): Binding => ({ name, value, path });

function matchContraction(redex: Match): Contraction | undefined {
  const children = childrenOf(redex);
  const value = expose(children[0] as Term);
  const arm = armFor(redex, value);
  if (arm === 0) return undefined;
  const parts = childrenOf(value);
  const bindings = namesBound(redex, arm).map((name, at) => bind(name, parts[at] as Term, 0, at));
  return step(redex.kind === "if" ? "if" : "match", children[arm] as Term, [arm], ...bindings.reverse());
}

/** The step that `redex` takes at its root, if it is one. */
export function contractionOf(redex: Exposed): Contraction | undefined {
  if (isCanonical(redex)) return undefined;
  if (isMatch(redex)) return matchContraction(redex);
  switch (redex.kind) {
    case "def":
      return step("delta", redex.definition.body);
    case "let":
      return step("let", redex.body, [1], bind(redex.name, redex.value, 0));
    case "subst": {
      const bindings = redex.names.map((name, at) => bind(name, redex.values[at] as Term, at + 1));
      return step("subst", redex.body, [0], ...bindings.reverse());
    }
    case "app": {
      const fn = expose(redex.fn);
      if (fn.kind === "lam") return step("beta", fn.body, [0, 0], bind(fn.name, redex.arg, 1));
      if (fn.kind !== "fix") return undefined;
      return step("fix", fn.body, [0, 0], bind(fn.name, redex.arg, 1), bind(fn.self, redex.fn, 0));
    }
    case "op": {
      const { operator, left, right } = redex;
      if (left.kind !== "int" || right.kind !== "int" || (operator === "/" && right.value === 0)) return undefined;
      return step("arithmetic", literal(calculate(operator, left.value, right.value)));
    }
    case "proj": {
      const pair = expose(redex.pair);
      if (pair.kind !== "pair") return undefined;
      return step("projection", redex.side === 0 ? pair.left : pair.right, [0, redex.side]);
    }
    case "var":
    case "free":
    case "shared":
      return undefined;
  }
  return redex satisfies never;
}

export function isRedex(term: Exposed): boolean {
  // Neither a large numeral nor large arithmetic should be worked out only to be looked at.
  if (term.kind === "def") return true;
  if (term.kind !== "op") return contractionOf(term) !== undefined;
  return term.left.kind === "int" && term.right.kind === "int" && !(term.operator === "/" && term.right.value === 0);
}

/** What a redex becomes, with the substitution still delayed. */
export function contractum({ body, bindings }: Pick<Contraction, "body" | "bindings">): Term {
  return delay(
    body,
    bindings.reduceRight((rest, { value }) => rest.cons(value), id()),
    ANY_SIZE,
  );
}

const MAX_ETA_NODES = 20_000;

/** Whether `term` mentions an index from `from` up to, but not including, `to`. One too large to search is taken to. */
export function mentions(term: Term, from: number, to: number): boolean {
  let [found, seen] = [false, 0];
  preorder<[Term, number]>([term, 0], ([next, under]) => {
    if (found || next.bound <= under + from) return [];
    const node = expose(next);
    found = ++seen > MAX_ETA_NODES || (node.kind === "var" && node.index - under < to);
    return childrenOf(node).map((child, slot) => [child, under + namesBound(node, slot).length]);
  });
  return found;
}

/** `λx. f x` steps to `f` if `f` does not use `x`. No strategy takes this step. */
export function etaContraction(redex: Exposed): Contraction | undefined {
  if (redex.kind !== "lam" && redex.kind !== "fix") return undefined;
  const body = expose(redex.body);
  const binds = namesBound(redex, 0).length;
  if (body.kind !== "app" || body.arg.kind !== "var" || body.arg.index !== 0 || mentions(body.fn, 0, binds))
    return undefined;
  const lowered: Term = instantiate1(body.fn, unit);
  return step("eta", binds === 1 ? lowered : instantiate1(lowered, unit), [0, 0]);
}
