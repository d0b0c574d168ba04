// One substituting step, taken apart into moves: the substitution is built, and walks the body.
import type { Notation } from "../../core/syntax/notation.ts";
import type { Outline } from "../../core/syntax/outline.ts";
import { clip } from "../../core/text.ts";
import { brief } from "../brief.ts";
import type { Fate, TreeNode, Walk } from "../views.ts";
import { fateOf, type Paper } from "./substitution-tree.ts";
import { type Move, movesOf, type Progress, progressOf } from "./walk-moves.ts";
import { arrivalAt, sigma, storedValue } from "./walk-paper.ts";
import { sentenceOf } from "./walk-sentences.ts";
import { termSoFar } from "./walk-term.ts";

export interface Walked {
  readonly walk: Walk;
  readonly move: Move;
  /** How a node of the substitution tree looks at this move. */
  extras(node: Outline): Partial<TreeNode>;
}

function stageOf(node: Outline, { current, reached }: Progress): TreeNode["stage"] {
  if (node === current.node && current.kind !== "build" && current.kind !== "finish") return "current";
  return reached.has(node) ? "passed" : "waiting";
}

/** Between its lookup and its weakening, a variable shows the value as it is stored. */
function fateSoFar(node: Outline, paper: Paper, { unweakened }: Progress, notation: Notation): Fate | undefined {
  const fate = fateOf(node, paper, notation);
  if (!fate || node !== unweakened) return fate;
  return { ...fate, label: clip(brief(storedValue(node, paper), notation), 16), note: "" };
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
    extras: (node) => ({ stage: stageOf(node, progress), fate: fateSoFar(node, paper, progress, notation) }),
  };
}
