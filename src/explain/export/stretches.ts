import type { Notation } from "../../core/syntax/notation.ts";
import { nodesOf, type Outline } from "../../core/syntax/outline.ts";
import { type Piece, piecesOf } from "../../core/syntax/print.ts";

/** The printed pieces before, inside and after one node. */
export function stretchesOf(root: Outline, notation: Notation, marked?: Outline): [Piece[], Piece[], Piece[]] {
  const inside = new Set(marked && nodesOf(marked));
  const stretches: [Piece[], Piece[], Piece[]] = [[], [], []];
  for (const piece of piecesOf(root, notation))
    stretches[inside.has(piece.node) ? 1 : stretches[1].length > 0 ? 2 : 0].push(piece);
  return stretches;
}
