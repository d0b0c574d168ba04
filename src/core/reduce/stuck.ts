import { expose, unfold } from "../subst/delay.ts";
import type { Notation } from "../syntax/notation.ts";
import { printTerm } from "../syntax/print.ts";
import { NOUNS, needOf } from "../term/families.ts";
import { childrenOf } from "../term/shape.ts";
import type { Canonical, Elimination, Term } from "../term/term.ts";
import { clip } from "../text.ts";
import { siteOf } from "./inspect.ts";
import type { State } from "./state.ts";

/** Why a stuck state cannot go on, as a clause without a full stop. */
export function whyStuck(state: State, notation: Notation = "named"): string {
  const site = siteOf(state);
  const node = expose(site.term) as Elimination;
  const show = (term: Term): string =>
    clip(printTerm(term, { notation, maxNodes: 12, outside: site.binders }), 60, "excerpt");
  const culprit = childrenOf(node)[node.kind === "op" ? (state.stack?.slot ?? 0) : 0] as Term;
  if (node.kind === "op" && culprit.kind === "int") return `${show(node)} divides by zero`;
  return `${needOf(node)}, but ${show(culprit)} is ${NOUNS[(unfold(culprit) as Canonical).kind]}`;
}
