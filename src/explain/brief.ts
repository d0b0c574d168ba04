import { nameVariables } from "../core/syntax/naming.ts";
import type { Notation } from "../core/syntax/notation.ts";
import { type Outline, outline } from "../core/syntax/outline.ts";
import { piecesOf } from "../core/syntax/print.ts";
import type { Binders } from "../core/term/scope.ts";
import type { Term } from "../core/term/term.ts";
import { clip } from "../core/text.ts";

const openBrackets = (text: string): number => text.split("(").length - text.split(")").length;

/** The start of a node's text, for a label or a sentence. A bracket that it opens is closed. */
export function brief(node: Outline, notation: Notation, length: number = 40): string {
  let text = "";
  for (const piece of piecesOf(node, notation)) {
    text += piece.text;
    if (text.length > 2 * length) break;
  }
  for (let room = length; ; room--) {
    const start = clip(text, room);
    const open = openBrackets(start);
    if (room + open <= length || room <= 2) return start + ")".repeat(open);
  }
}

export function briefTerm(term: Term, notation: Notation, outside: Binders, length: number = 40): string {
  return brief(nameVariables(outline(term, length), outside), notation, length);
}

/** Marks code in a sentence. No term contains a backtick. */
export const code = (text: string): string => `\`${text}\``;

/** `text` as an operand: in brackets unless it is one word. */
export const operand = (text: string): string => (/\s/.test(text) && !/^\([^()]*\)$/.test(text) ? `(${text})` : text);
