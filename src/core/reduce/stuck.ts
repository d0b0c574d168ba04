import { expose, unfold } from "../subst/delay.ts";
import type { Notation } from "../syntax/notation.ts";
import { prefixOf, printTerm } from "../syntax/print.ts";
import { childrenOf } from "../term/shape.ts";
import type { Exposed, Term } from "../term/term.ts";
import { clip } from "../text.ts";
import { siteOf } from "./inspect.ts";
import type { State } from "./state.ts";

const VALUES: Partial<Record<Exposed["kind"], string>> = {
  lam: "a function",
  fix: "a function",
  int: "an integer",
  bool: "a boolean",
  unit: "the unit value",
  pair: "a pair",
  inj: "an injection",
};

/** What an elimination needs. It is left out for an application. */
export function need(node: Exposed | undefined): string {
  switch (node?.kind) {
    case "op":
      return `${node.operator} needs integers`;
    case "if":
      return "if needs true or false";
    case "proj":
      return `${prefixOf(node)} needs a pair`;
    case "matchUnit":
      return "this match needs ()";
    case "matchPair":
      return "this match needs a pair";
    case "matchSum":
      return "this match needs inl or inr";
    default:
      return "only a function can be applied";
  }
}

/** Why a stuck state cannot go on, as a clause without a full stop. */
export function whyStuck(state: State, notation: Notation = "named"): string {
  const site = siteOf(state);
  const node = expose(site.term);
  const show = (term: Term): string =>
    clip(printTerm(term, { notation, maxNodes: 12, outside: site.binders }), 60, "excerpt");
  const culprit = childrenOf(node)[node.kind === "op" ? (state.stack?.slot ?? 0) : 0] as Term;
  if (node.kind === "op" && culprit.kind === "int") return `${show(node)} divides by zero`;
  return `${need(node)}, but ${show(culprit)} is ${VALUES[unfold(culprit).kind]}`;
}
