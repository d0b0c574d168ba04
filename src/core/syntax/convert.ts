// A term as text in any of the notations that can be written, with its definitions written out.

import { LIMITS } from "../limits.ts";
import { unfold } from "../subst/delay.ts";
import { preorder } from "../term/recursion.ts";
import { namesBound } from "../term/shape.ts";
import { app, lam, type Term } from "../term/term.ts";
import { nameVariables } from "./naming.ts";
import type { OutputNotation } from "./notation.ts";
import { type Outline, outline } from "./outline.ts";
import { joinPieces, type Piece, type Printed, piecesOf, printTerm } from "./print.ts";
import { quote } from "./source-error.ts";

/** The notation cannot express the term. The message is meant for the user. */
export class ConversionError extends Error {
  override readonly name = "ConversionError";
}

function* renumbered(root: Outline, to: "debruijn1" | "levels"): Generator<Pick<Piece, "text" | "role">> {
  const depths = new Map<Outline | undefined, number>();
  preorder(root, (node) => {
    const { parent, slot } = node;
    depths.set(node, parent ? (depths.get(parent) as number) + namesBound(parent.term, slot).length : 0);
    return node.children ?? [];
  });
  for (const piece of piecesOf(root, "debruijn")) {
    const { text, role, node } = piece;
    if (role !== "variable") yield piece;
    else
      yield {
        text: String(to === "levels" ? (depths.get(node) as number) - 1 - Number(text) : Number(text) + 1),
        role,
      };
  }
}

function* bits(root: Term): Generator<Pick<Piece, "text" | "role">> {
  const waiting = [root];
  for (let nodes = 0; waiting.length > 0; nodes++) {
    if (nodes === LIMITS.printedNodes) return yield { text: "…", role: "fold" };
    const next = unfold(waiting.pop() as Term);
    if (next.kind === "let") {
      waiting.push(app(lam(next.name, next.body), next.value));
    } else if (next.kind === "app") {
      waiting.push(next.arg, next.fn);
      yield { text: "01", role: "plain" };
    } else if (next.kind === "lam") {
      waiting.push(next.body);
      yield { text: "00", role: "keyword" };
    } else if (next.kind === "var") {
      yield { text: `${"1".repeat(next.index + 1)}0`, role: "variable" };
    } else {
      const found =
        next.kind === "free" ? `the free variable ${quote(next.name)}` : quote(printTerm(next, { maxNodes: 8 }));
      throw new ConversionError(
        `Binary lambda calculus has only closed terms of λs and applications, but this has ${found}.`,
      );
    }
  }
}

/**
 * What passes the printer's limits is cut with `…`. For `recursive`, the term must have been read
 * with `bindTwo`. Throws a `ConversionError` where `blc` cannot express the term.
 */
export function converted(term: Term, to: OutputNotation): Printed {
  if (to === "blc") return joinPieces(bits(term));
  const root = outline(term, LIMITS.printedNodes, unfold);
  if (to === "debruijn1" || to === "levels") return joinPieces(renumbered(root, to));
  return joinPieces(piecesOf(to === "named" ? nameVariables(root) : root, to));
}

export const convertTerm = (term: Term, to: OutputNotation): string => converted(term, to).text;
