// One substituting step, taken apart into moves: the substitution is built, and walks the body.
import type { Notation } from "../../core/syntax/notation.ts";
import type { Outline } from "../../core/syntax/outline.ts";
import { brief } from "../brief.ts";
import type { TreeNode, Walk } from "../views.ts";
import { TEXT_LENGTH } from "./folded-text.ts";
import { fateOf, type Paper } from "./paper.ts";
import type { Walking } from "./substitution-tree.ts";
import { type Move, movesOf, type Progress, progressOf } from "./walk-moves.ts";
import { arrivalAt, sigma, storedValue } from "./walk-paper.ts";
import { sentenceOf } from "./walk-sentences.ts";
import { termSoFar } from "./walk-term.ts";

export interface Walked extends Walking {
  readonly walk: Walk;
  readonly move: Move;
}

function stageOf(node: Outline, { current, reached }: Progress): TreeNode["stage"] {
  if (node === current.node && current.kind !== "build" && current.kind !== "finish") return "current";
  return reached.has(node) ? "passed" : "waiting";
}

/** Between its lookup and its weakening, a variable shows the value as it is stored. */
function storedFate(node: Outline, paper: Paper, notation: Notation): Partial<TreeNode> {
  const fate = fateOf(node, paper, notation);
  return { fate: fate && { ...fate, label: brief(storedValue(node, paper), notation, TEXT_LENGTH), note: "" } };
}

/** The walk at move `wanted`, or at its last move if it is shorter. */
export function walkTo(paper: Paper, wanted: number, notation: Notation): Walked {
  const moves = movesOf(paper);
  const at = Math.min(wanted, moves.length - 1);
  const progress = progressOf(moves, at);
  const { current } = progress;
  return {
    move: current,
    walk: {
      move: at,
      count: moves.length,
      sentence: sentenceOf(current, paper, notation),
      segments: termSoFar(paper, progress, notation),
      carried: sigma(arrivalAt(current.node, paper).under),
    },
    route: moves.filter(({ kind }) => kind === "enter").map(({ node }) => node),
    extras: (node) => ({
      stage: stageOf(node, progress),
      ...(node === progress.unweakened && storedFate(node, paper, notation)),
    }),
  };
}
