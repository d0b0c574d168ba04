// Equations in any format, set as the rows of a trace are.
import { LimitError } from "../../core/limits.ts";
import type { Working } from "../rules/working.ts";
import { noteTokens } from "../text/tokens.ts";
import type { Format } from "./formats.ts";
import { writeTrace } from "./trace.ts";
import type { Width } from "./width.ts";

/** Throws a `LimitError` that says why, if there are none. */
export function writeWorking(
  { lines, where, caption }: Working,
  format: Format,
  width?: Width,
): Generator<void, string> {
  if (lines.length === 0) throw new LimitError(caption.replaceAll("`", ""));
  const rows = lines.map(({ rule, term, reason }, step) => ({
    ...{ step, rule, term },
    reason: reason ? noteTokens(reason) : [],
    where: step === lines.length - 1 ? where : [],
  }));
  return writeTrace(rows, format, width);
}
