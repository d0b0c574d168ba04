import { FRONT_ENDS } from "../core/syntax/foreign/front-ends.ts";
import { type Program, type ReadOptions, readProgram } from "../core/syntax/program.ts";
import { SourceError } from "../core/syntax/source-error.ts";
import type { View } from "./view.ts";

export function readOptionsOf({ from, mode, notation }: Pick<View, "from" | "mode" | "notation">): ReadOptions {
  return {
    from: from === "auto" ? undefined : from,
    mode: mode === "auto" ? undefined : mode,
    bindTwo: notation === "recursive",
  };
}

/** The program of a view, unless it has an error. */
export function tryToRead(view: Pick<View, "program" | "from" | "mode" | "notation">): Program | undefined {
  try {
    return readProgram(view.program, readOptionsOf(view));
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}

/** The view with the detected notation written down, ready to be shared. */
export function withReadingFixed(view: View, program: Program | undefined = tryToRead(view)): View {
  return program ? { ...view, from: program.notation, mode: program.isAppliedByWords ? "applied" : view.mode } : view;
}

/** A stored view, with detection back on where that reads it the same, so that it can be edited freely. */
export function withReadingReleased(view: View): View {
  if (view.from === "auto") return view;
  const from = tryToRead({ ...view, from: "auto" })?.notation === view.from ? "auto" : view.from;
  const mayHaveWords = view.mode !== "pure" && FRONT_ENDS[view.from]?.library !== undefined;
  if (!mayHaveWords || !tryToRead({ ...view, mode: "auto" })?.isAppliedByWords) return { ...view, from };
  // Such a program is stored as applied. Where no mode is stored, it was read with Church's `succ`.
  return { ...view, from, mode: view.mode === "applied" ? "auto" : "pure" };
}
