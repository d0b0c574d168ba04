// The way from the root to a pair of subterms. Only its end is kept, since it can be millions of nodes long.
import type { Binders } from "../term/scope.ts";
import type { Exposed } from "../term/term.ts";
import type { Lazy } from "./value.ts";

/** A node that both sides have in common, with a hole in one child. */
export interface Context {
  readonly form: Exposed;
  readonly slot: number;
  /** The left side's children. Those before `slot` are equal on both sides. */
  readonly parts: readonly Lazy[];
  /** The binders around the node, and their number. */
  readonly binders: Binders;
  readonly depth: number;
  /** `"cut"` if the rest was dropped. */
  readonly outer: Context | "cut" | undefined;
  /** The nodes kept, this one included. */
  readonly length: number;
}

export const SHOWN_CONTEXT = 16;

/** The innermost `count` nodes of a context. */
export function innermost(context: Context["outer"], count: number): Context["outer"] {
  if (typeof context !== "object" || context.length <= count) return context;
  if (count === 0) return "cut";
  const { form, slot, parts, binders, depth, outer } = context;
  return { form, slot, parts, binders, depth, outer: innermost(outer, count - 1), length: count };
}

/** Shortens a context once in a while, so that the cost is constant for each node. */
export function trimmed(context: Context | undefined): Context | undefined {
  return context && context.length >= 4 * SHOWN_CONTEXT ? (innermost(context, SHOWN_CONTEXT) as Context) : context;
}
