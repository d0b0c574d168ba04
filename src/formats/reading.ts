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
export function tryToRead(view: View): Program | undefined {
  try {
    return readProgram(view.program, readOptionsOf(view));
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}

/** The view with the detected notation written down, ready to be shared. */
export function withReadingFixed(view: View): View {
  return view.from === "auto" ? { ...view, from: tryToRead(view)?.notation ?? "auto" } : view;
}

/** The view with detection back on if that reads it the same, so that it can be edited freely. */
export function withReadingReleased(view: View): View {
  const released: View = { ...view, from: "auto" };
  return view.from !== "auto" && tryToRead(released)?.notation === view.from ? released : view;
}
