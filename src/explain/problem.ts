import { positionOf, type SourceError } from "../core/syntax/source-error.ts";
import type { Problem } from "./views.ts";

export function problemOf({ message, from, to }: SourceError, text: string): Problem {
  return { message, from, to, ...positionOf(text, from) };
}
