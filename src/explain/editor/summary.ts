// What the page is told about a program that was read.
import type { Program } from "../../core/syntax/program.ts";
import { clip } from "../../core/text.ts";
import type { Loaded } from "../views.ts";

const MAX_TERMS_LISTED = 500;

export function summaryOf(program: Program, text: string, term: number): Omit<Loaded, "isUnchanged"> {
  const { terms } = program.syntax;
  const first = Math.max(0, Math.min(term - MAX_TERMS_LISTED / 2, terms.length - MAX_TERMS_LISTED));
  const listed = terms.slice(first, first + MAX_TERMS_LISTED).map(({ from, to }, at) => ({
    at: first + at,
    text: clip(text.slice(from, Math.min(to, from + 200)).replace(/\s+/g, " "), 40),
  }));
  return {
    notation: program.notation,
    alternative: program.alternative,
    mode: program.mode,
    terms: listed,
    term,
    termCount: terms.length,
  };
}

/** The program without its comments and spare spaces. */
export function wordingOf({ notation, tokens }: Program): string {
  const words = tokens.flatMap(({ kind, text, indent }) =>
    kind === "comment" ? [] : indent < 0 ? text : `\n${indent} ${text}`,
  );
  return notation + words.join(" ");
}
