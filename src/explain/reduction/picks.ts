// The redexes in view that the user could reduce in place of the strategy's.
import { pathAbove, type RedexPick } from "../../core/reduce/choices.ts";
import { siteOf } from "../../core/reduce/inspect.ts";
import { contractionOf, etaContraction } from "../../core/reduce/rules.ts";
import type { State } from "../../core/reduce/state.ts";
import { nodesOf, type Outline } from "../../core/syntax/outline.ts";
import type { Exposed } from "../../core/term/term.ts";
import type { Snapshot } from "./snapshot.ts";

/** A path in a link must stay short enough to send. */
const MAX_PATH = 5000;

function isRedex(term: Exposed): boolean {
  // Neither a large numeral nor large arithmetic should be worked out only to be offered.
  if (term.kind === "def") return true;
  if (term.kind !== "op") return contractionOf(term) !== undefined;
  return term.left.kind === "int" && term.right.kind === "int" && !(term.operator === "/" && term.right.value === 0);
}

export function picksOf(state: State, { root, top }: Snapshot, offersEta: boolean): Map<Outline, RedexPick> {
  const picks = new Map<Outline, RedexPick>();
  const levels = siteOf(state).depth - top.depth;
  // Once a pick has replaced the strategy's redex, a path can only start at the root.
  const isRelative = top.stack !== undefined && !state.chosen;
  if (state.phase === "limit" || (!isRelative && top.depth > MAX_PATH)) return picks;
  const start = isRelative ? [] : pathAbove(state, levels);
  for (const node of nodesOf(root)) {
    const eta = offersEta && node.children && etaContraction(node.term) ? true : undefined;
    if (!eta && !(node.children && isRedex(node.term))) continue;
    const path: number[] = [];
    for (let at = node; at.parent; at = at.parent) if (at.parent.term.kind !== "shared") path.push(at.slot);
    picks.set(node, {
      above: isRelative ? levels : undefined,
      path: [...start, ...path.reverse()],
      eta,
      expanded: state.chosen?.isExpanded,
    });
  }
  return picks;
}
