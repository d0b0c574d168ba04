// Reading and printing as the library offers them.
import type { Zero } from "../term/scope.ts";
import type { Term } from "../term/term.ts";
import type { InputNotation, Mode } from "./notation.ts";
import { printTerm } from "./print.ts";
import { readQuickly } from "./read-quickly.ts";

export interface ParseOptions {
  /** The notation of the text. It is detected if left out. */
  readonly from?: InputNotation;
  /** Overrides the choice between pure and applied. */
  readonly mode?: Mode;
}

/** The terms of a program, in order. Throws a `SourceError` if the text cannot be read. */
export function parse(text: string, { from, mode }: ParseOptions = {}): Term<Zero>[] {
  return [...readQuickly(text, { from, mode }).terms];
}

/** A term as text. Definitions stay folded in named text, and are written out in `debruijn`. */
export function print(term: Term, notation: "named" | "debruijn" = "named"): string {
  return printTerm(term, { notation, unfolding: notation !== "named" });
}
