import { alphaEqual } from "../subst/compare.ts";
import { unfold } from "../subst/delay.ts";
import type { Program } from "../syntax/program.ts";
import type { Term } from "../term/term.ts";

const MAX_COMPARED_NODES = 5000;
const MAX_NAMES = 4;

/** `n` if the term is the Church numeral `n`. */
function churchValue(term: Term): number | undefined {
  const outer = unfold(term);
  if (outer.kind !== "lam" && outer.kind !== "fix") return undefined;
  const inner = unfold(outer.body);
  if (inner.kind !== "lam" && inner.kind !== "fix") return undefined;
  const successor = inner.kind === "fix" ? 2 : 1;
  let count = 0;
  let body = unfold(inner.body);
  for (; body.kind === "app" && body.fn.kind === "var" && body.fn.index === successor; count++) body = unfold(body.arg);
  return body.kind === "var" && body.index === 0 ? count : undefined;
}

/** The definitions and the Church numeral that `term` equals up to α, such as `["false", "0"]`. */
export function recognise(term: Term, program: Program): string[] {
  const names = new Set<string>();
  for (const candidate of program.definitions) {
    const equal =
      candidate !== term &&
      alphaEqual(term, candidate, { openers: [unfold, unfold], budget: { nodes: MAX_COMPARED_NODES } });
    if (equal && names.add(candidate.definition.name).size === MAX_NAMES) break;
  }
  const numeral = program.mode === "pure" ? churchValue(term) : undefined;
  if (numeral !== undefined) names.add(String(numeral));
  return [...(term.kind === "def" && term.definition.origin !== "numeral" ? [term.definition.name] : []), ...names];
}
