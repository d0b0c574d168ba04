// A term as text in any of the notations that can be written, with its definitions written out.
import { LIMITS } from "../limits.ts";
import { unfold } from "../subst/delay.ts";
import { preorder } from "../term/recursion.ts";
import { namesBound } from "../term/shape.ts";
import { app, lam, type Term } from "../term/term.ts";
import type { OutputNotation } from "./notation.ts";
import { type Outline, outline } from "./outline.ts";
import { MAX_CHARACTERS, piecesOf, printTerm } from "./print.ts";
import { quote } from "./source-error.ts";

/** The notation cannot express the term. The message is meant for the user. */
export class ConversionError extends Error {
  override readonly name = "ConversionError";
}

function* renumbered(term: Term, to: "debruijn1" | "levels"): Generator<string> {
  const root = outline(term, LIMITS.printedNodes, unfold);
  const depths = new Map<Outline | undefined, number>();
  preorder(root, (node) => {
    const { parent, slot } = node;
    depths.set(node, parent ? (depths.get(parent) as number) + namesBound(parent.term, slot).length : 0);
    return node.children ?? [];
  });
  for (const { text, role, node } of piecesOf(root, "debruijn")) {
    if (role !== "variable") yield text;
    else yield String(to === "levels" ? (depths.get(node) as number) - 1 - Number(text) : Number(text) + 1);
  }
}

function* bits(root: Term): Generator<string> {
  const waiting = [root];
  for (let nodes = 0; waiting.length > 0; nodes++) {
    if (nodes === LIMITS.printedNodes) return yield "…";
    const next = unfold(waiting.pop() as Term);
    if (next.kind === "let") {
      waiting.push(app(lam(next.name, next.body), next.value));
    } else if (next.kind === "app") {
      waiting.push(next.arg, next.fn);
      yield "01";
    } else if (next.kind === "lam") {
      waiting.push(next.body);
      yield "00";
    } else if (next.kind === "var") {
      yield `${"1".repeat(next.index + 1)}0`;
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
export function convertTerm(term: Term, to: OutputNotation): string {
  if (to === "named" || to === "debruijn" || to === "recursive")
    return printTerm(term, { notation: to, unfolding: true });
  let text = "";
  for (const piece of to === "blc" ? bits(term) : renumbered(term, to)) {
    if (text.length + piece.length > MAX_CHARACTERS) return `${text}…`;
    text += piece;
  }
  return text;
}
