// A `term` block of a lesson or a sheet: `key: value` lines, then `---`, then a program.

import * as v from "valibot";
import { quote } from "../../core/syntax/source-error.ts";
import { BlockError, MAX_STEP, partsOf } from "../../formats/block.ts";
import { DEFAULT_VIEW, type View, viewSchema } from "../../formats/view.ts";

/** Throws a `BlockError`. */
export function liveTermOf(text: string): View {
  const { program, pairs } = partsOf(text);
  const options = Object.fromEntries(pairs);
  const {
    workbench,
    index,
    step,
    pending,
    strategy = "normal",
    notation,
    mode,
    fold,
    scope,
    transition,
    from,
  } = options;
  const { left, right, assumption, unifier, threads, position } = options;
  const picture = options.picture === "list" ? "substitution" : options.picture;
  if (workbench)
    return {
      ...DEFAULT_VIEW,
      screen: "workbench",
      workbench: { ...DEFAULT_VIEW.workbench, expression: workbench, index: Number(index ?? 0) },
    };
  const given = Object.entries({ program, strategy, notation, picture, mode, scope, from }).filter(
    ([, value]) => value !== undefined,
  );
  const { success, output, issues } = v.safeParse(viewSchema, {
    ...Object.fromEntries(given),
    step: Number(step ?? 0),
    pending: pending === "true",
    fold: fold === "true",
    types: "asked",
    transition: transition === undefined ? null : Number(transition),
    typing: {
      ...DEFAULT_VIEW.typing,
      ...(left !== undefined && { subject: "equation", left, right, assumption }),
      ...(unifier === "all" ? { sideBySide: true } : unifier && { unifier }),
      threads: threads === "true",
      position: position === undefined ? null : Number(position),
    },
  });
  if (success && Math.max(output.step, output.transition ?? 0) <= MAX_STEP) return output;
  const field = success ? (output.step > MAX_STEP ? "step" : "transition") : issues[0].path?.at(-1)?.key;
  const [key = "step", value = "", line = 1] = pairs.find(([one]) => one === field) ?? [];
  throw new BlockError(`“${key}” cannot be ${quote(value)}.`, line);
}

/** The picture that a live term is shown with, if any. `list` is the lower half of `substitution`. */
export const pictureOf = (text: string): string | undefined =>
  partsOf(text).pairs.find(([key]) => key === "picture")?.[1];
