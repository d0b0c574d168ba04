import type { Token } from "./lexer.ts";

export const NOTATIONS = ["named", "debruijn", "recursive"] as const;

/** `named`, `debruijn` (indices from 0), or `recursive` (indices, where every λ binds two). */
export type Notation = (typeof NOTATIONS)[number];

export const MODES = ["pure", "applied"] as const;

/** In a pure program numerals, booleans and projections are Church's; in an applied one, built in. */
export type Mode = (typeof MODES)[number];

/** In a nameless notation a bare numeral is an index, so other numerals carry these marks. */
export const INTEGER_MARK = "'";
export const CHURCH_MARK = "~";

export function isNameless(notation: Notation): boolean {
  return notation !== "named";
}

/** The notations that the text may be in, likeliest first. */
export function likelyNotations(tokens: readonly Token[]): readonly Notation[] {
  const nameless = tokens.some(
    ({ kind, text }, at) => kind === "marked" || ((text === "λ" || text === "fix") && isBareBinder(tokens, at)),
  );
  return nameless ? ["debruijn", "recursive"] : ["named"];
}

function isBareBinder(tokens: readonly Token[], at: number): boolean {
  if (tokens[at + 1]?.text !== ".") return false;
  // In `λfix. e` and `λf fix. e`, the word is a parameter.
  let before = at - 1;
  while (tokens[at]?.text === "fix" && (tokens[before]?.kind === "word" || tokens[before]?.kind === "numeral")) {
    if (tokens[before--]?.text === "fix") return false;
  }
  return tokens[at]?.text === "λ" || tokens[before]?.text !== "λ";
}
