// Short texts that are folded as the row is.
import { nameVariables } from "../../core/syntax/naming.ts";
import type { Notation } from "../../core/syntax/notation.ts";
import { nodesOf, type Opener, type Outline, outline } from "../../core/syntax/outline.ts";
import type { Binders } from "../../core/term/scope.ts";
import type { Term } from "../../core/term/term.ts";
import { brief } from "../brief.ts";
import { bindersAt } from "../reduction/snapshot.ts";

/** The longest text in a box. A layout may cut it further. */
export const TEXT_LENGTH = 32;

export const glimpse = (term: Term, opener: Opener, outside: Binders): Outline =>
  nameVariables(outline(term, TEXT_LENGTH, opener), outside);

/** A subtree's text. Where the outline stops short, the term is read further. */
export function textOf(node: Outline, opener: Opener, outside: Binders, notation: Notation): string {
  const isRead = nodesOf(node).every(({ children }) => children);
  return brief(isRead ? node : glimpse(node.term, opener, bindersAt(node, outside)), notation, TEXT_LENGTH);
}
