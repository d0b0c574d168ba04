// The picture of the whole term.
import { counted } from "../../core/limits.ts";
import type { NextStep } from "../../core/reduce/inspect.ts";
import type { State } from "../../core/reduce/state.ts";
import { nodesOf, type Outline, pathTo } from "../../core/syntax/outline.ts";
import { brief } from "../brief.ts";
import { picksOf } from "../reduction/picks.ts";
import { type Budget, keyOf, type Looking, type Snapshot, snapshot } from "../reduction/snapshot.ts";
import { OUTER, type Source, type TreeNode, type TreePicture } from "../views.ts";
import { treeNodes } from "./tree-nodes.ts";

const BUDGET: Budget = { above: 10, redex: 36, rest: 44 };

/** Where a node stood before the last step: in the redex's body, or in one of its values. */
function originOf(node: Outline, { made, copies }: Snapshot, last: NextStep): string | undefined {
  const from = (source: readonly number[], anchor: Outline): string =>
    [...pathTo(made as Outline), ...source, ...pathTo(node, anchor)].join(".");
  for (let at: Outline | undefined = node; at; at = at.parent) {
    const copied = copies.get(at);
    if (copied) return from(copied.path, at);
    if (at === made) return last.bodyPath ? from(last.bodyPath, at) : keyOf(at);
  }
  return undefined;
}

export function syntaxTree(
  state: State,
  last: NextStep | undefined,
  { notation, eta }: Source,
  looking: Looking,
): TreePicture {
  const shot = snapshot(state, last, BUDGET, { ...looking, keepsRecursiveName: true });
  const picks = picksOf(state, shot, eta);
  const shown = treeNodes(shot.root, shot, notation, (node) => ({
    origin: last && originOf(node, shot, last),
    pick: picks.get(node),
  }));
  const label = `… ${counted(shot.top.depth, "level")}`;
  const root: TreeNode = shot.top.stack
    ? { key: OUTER, fold: OUTER, label, role: "fold", zones: [], children: [shown] }
    : shown;
  const isWhole = !shot.top.stack && nodesOf(shot.root).every(({ children }) => children);
  return {
    root,
    caption: `The ${isWhole ? "whole term" : "term, with its far parts folded,"} at step ${state.steps}.`,
    description: `The syntax tree of ${brief(shot.root, notation, 200)}.`,
  };
}
