// The data structure of the substitution on paper: at a node of the tree, or while a walk builds it.
import type { Notation } from "../../core/syntax/notation.ts";
import type { Outline } from "../../core/syntax/outline.ts";
import { bindAll } from "../../core/term/scope.ts";
import type { Subst } from "../../core/term/substitution.ts";
import { brief, code } from "../brief.ts";
import { cellsOf } from "../cells/cells.ts";
import { bindersAt } from "../reduction/snapshot.ts";
import type { ListPicture } from "../views.ts";
import { labelling, listPicture, type Named } from "./list-picture.ts";
import { type Arrival, formulaOf, type Paper } from "./paper.ts";

/** The list at a selected node of the substitution tree. */
export function paperList(paper: Paper, node: Outline, lookup: number | null, notation: Notation): ListPicture {
  const { subst, under } = paper.arrivals.get(node) as Arrival;
  const named: Named = {
    subst,
    domain: bindersAt(node, paper.shot.top.binders),
    range: bindersAt(paper.results.get(node) as Outline, paper.outside),
    firstBound: under,
    bindings: paper.step.bindings,
    opener: paper.shot.opener,
  };
  const formula = under === 0 ? formulaOf(paper, notation) : `up ${under} (${formulaOf(paper, notation)})`;
  const caption = `On paper, as it reaches ${code(brief(node, notation, 20))}: ${code(formula)}.`;
  return listPicture(named, lookup ?? (node.term.kind === "var" ? node.term.index : undefined), caption, notation);
}

/** The substitution while a walk builds it, with `count` values so far. */
export function buildingList(paper: Paper, count: number, notation: Notation): ListPicture {
  const [before, after] = [count - 1, count].map((values): Named => {
    const missing = paper.step.bindings.length - values;
    const names = paper.step.bindings.slice(missing).map(({ name }) => name);
    const subst = paper.stages[Math.max(values, 0)] as Subst;
    return {
      subst,
      domain: bindAll(names.reverse(), paper.outside),
      range: paper.outside,
      firstBound: -missing,
      bindings: paper.step.bindings,
      opener: paper.shot.opener,
    };
  }) as [Named, Named];
  const shown = listPicture(
    after,
    undefined,
    `On paper, so far: ${code(formulaOf(paper, notation, count))}.`,
    notation,
  );
  return { ...shown, before: cellsOf(before.subst, labelling(before, notation)) };
}
