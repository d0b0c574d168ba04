// The Substitution tab: the tree, the data structure that goes with it, and the walk if one is open.

import type { State } from "../../core/reduce/state.ts";
import type { Notation } from "../../core/syntax/notation.ts";
import { type Outline, reach } from "../../core/syntax/outline.ts";
import type { Binders } from "../../core/term/scope.ts";
import type { Term } from "../../core/term/term.ts";
import type { Looking } from "../reduction/snapshot.ts";
import type { Focus, Moment } from "../views.ts";
import { buildingList, machineList, paperList } from "./list-picture.ts";
import { paperOf, redexSnapshot, substitutionTree } from "./substitution-tree.ts";

const indexOf = ({ term }: Outline): number | undefined => (term.kind === "var" ? term.index : undefined);

export async function substitutionPictures(
  state: State,
  { node, lookup, move }: Focus,
  looking: Looking,
  scopes: ReadonlyMap<Term, Binders>,
  notation: Notation,
): Promise<Pick<Moment, "tree" | "list" | "walk">> {
  const shot = redexSnapshot(state, looking);
  const paper = paperOf(state, shot);
  if (paper && move !== null) {
    const { walk, move: current, extras } = (await import("./walk.ts")).walkTo(paper, move, notation);
    const list =
      current.kind === "build"
        ? buildingList(paper, current.values ?? 0, notation)
        : paperList(paper, current.node, lookup ?? indexOf(current.node), notation);
    return { walk, list, tree: substitutionTree(shot, paper, notation, extras) };
  }
  const tree = substitutionTree(shot, paper, notation);
  const selected = paper && node && reach(paper.body, node);
  const list =
    selected && paper.arrivals.has(selected)
      ? paperList(paper, selected, lookup ?? indexOf(selected), notation)
      : machineList(state, shot.step, scopes, lookup, notation);
  return { tree, list };
}
