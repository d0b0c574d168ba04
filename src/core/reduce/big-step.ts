// Big-step evaluation, `e ⇓ v`, by substitution, with its derivation. A name is only short for its definition.

import { formatCount, LimitError } from "../limits.ts";
import { settle } from "../subst/delay.ts";
import { foldedSize } from "../subst/size.ts";
import { isConstruction, prefixOf } from "../term/families.ts";
import { type Recursion, trampoline } from "../term/recursion.ts";
import { settledChildren, withChildren } from "../term/shape.ts";
import { app, CANONICAL, type Exposed, isCanonical, NORMAL } from "../term/term.ts";
import { capitalised } from "../text.ts";
import { type Contraction, contractionOf, contractum } from "./rules.ts";

export const BIG_STEP_LIMITS = { judgements: 10_000, nodes: 1_000_000 } as const;

export interface Evaluation {
  readonly rule: string;
  readonly term: Exposed;
  readonly value: Exposed;
  readonly premises: readonly Evaluation[];
}

/** The rule that takes `redex` apart, named for its form and, where it has two, the arm that it takes. */
export function ruleFor(redex: Exposed, { bodyPath }: Contraction): string {
  const isFirst = bodyPath?.[0] === 1;
  if (redex.kind === "if") return isFirst ? "IfTrue" : "IfFalse";
  if (redex.kind === "matchSum") return isFirst ? "MatchInl" : "MatchInr";
  return capitalised(redex.kind === "proj" ? prefixOf(redex) : redex.kind);
}

function unfolded(term: Exposed): Exposed {
  let node = term;
  while (node.kind === "def") node = node.definition.body;
  return node;
}

/** The reduction of `root` must end without getting stuck. Throws a `LimitError` if its derivation is too large. */
export function evaluation(root: Exposed, isStrict: boolean): Evaluation {
  const left = { ...BIG_STEP_LIMITS } as Record<keyof typeof BIG_STEP_LIMITS, number>;
  function spend(what: keyof typeof left, amount: number): void {
    left[what] -= amount;
    if (left[what] < 0)
      throw new LimitError(`The derivation has more than ${formatCount(BIG_STEP_LIMITS[what])} ${what}.`);
  }

  /** Whether child `slot` is evaluated before the node acts, given the value of the first. */
  function isNeeded(node: Exposed, slot: number, first: Exposed | undefined): boolean {
    if (node.kind === "op") return slot === 0 || isStrict || first?.kind === "int";
    if (isConstruction(node) || node.kind === "let") return isStrict && (slot === 0 || node.kind === "pair");
    return slot === 0 ? !isCanonical(node) : isStrict && node.kind === "app";
  }

  function* evaluate(term: Exposed): Recursion<Evaluation> {
    spend("judgements", 1);
    const isValue: Evaluation = { rule: "Value", term, value: term, premises: [] };
    if (term.traits & NORMAL || (term.kind === "def" && term.traits & CANONICAL)) return isValue;
    const node = unfolded(term);
    const premises: Evaluation[] = [];
    const parts = [...settledChildren(node)];
    for (const [slot, child] of parts.entries()) {
      if (!isNeeded(node, slot, premises[0]?.value)) break;
      premises.push(yield evaluate(child));
      parts[slot] = premises[slot]?.value as Exposed;
    }
    const rebuilt = withChildren(node, parts);
    const [fn, argument] = parts as [Exposed, Exposed];
    const step = node.kind === "app" ? contractionOf(app(unfolded(fn), argument)) : contractionOf(rebuilt);
    if (!step) {
      if (premises.every(({ rule }) => rule === "Value")) return { ...isValue, value: node };
      const rule = !isConstruction(node) ? "Neutral" : node.kind === "inj" ? capitalised(prefixOf(node)) : "Pair";
      return { rule, term, value: rebuilt, premises };
    }
    // A function that has a name is passed to itself by that name.
    const bindings = step.bindings.map((one) => (step.rule === "fix" && one.isSecond ? { ...one, value: fn } : one));
    const result = settle(contractum({ body: step.body, bindings }), BIG_STEP_LIMITS.nodes);
    spend("nodes", foldedSize(result, left.nodes));
    const isFinal = node.kind === "op" || (node.kind === "proj" && isStrict);
    if (!isFinal) premises.push(yield evaluate(result));
    return {
      rule: ruleFor(node, step),
      term,
      value: isFinal ? result : (premises.at(-1) as Evaluation).value,
      premises,
    };
  }
  return trampoline(evaluate(root));
}
