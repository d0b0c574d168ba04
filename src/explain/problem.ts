import { doubtsAbout } from "../core/syntax/doubts.ts";
import type { Program } from "../core/syntax/program.ts";
import type { Doubt } from "../core/syntax/slips.ts";
import { positionOf } from "../core/syntax/source-error.ts";
import type { Problem } from "./views.ts";

export function problemOf({ message, from, to, mend }: Doubt, text: string): Problem {
  return { message, from, to, ...positionOf(text, from), ...(mend && { mend }) };
}

/** What the author may not have meant. */
export function doubtsOf(program: Program, text: string): Problem[] {
  return doubtsAbout(program, text).map((doubt) => problemOf(doubt, text));
}
