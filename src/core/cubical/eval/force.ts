// Forcing: pushes the pending substitution down, and sets blocked values computing under the cofibration.

import { LimitError } from "../../limits.ts";
import { coe } from "./coe.ts";
import { construct, matched } from "./data.ts";
import { apply, applyDim, project, unpack } from "./eliminate.ts";
import { recursiveCall } from "./evaluate.ts";
import { glue, glueType, unglue } from "./glue.ts";
import { hcom } from "./hcom.ts";
import { ALWAYS, type Context, composed, type Mask, type Substitution } from "./interval.ts";
import type { Monitor } from "./monitor.ts";
import { isInert, moved, pushed } from "./moving.ts";
import type { Blocked, Forced, Head, Moved, Thunk, Value } from "./value.ts";
import type { Result, Step, Work } from "./work.ts";

export const maskOf = (value: Forced): Mask => value.mask ?? 0;

function neededByItself(): never {
  throw new LimitError("Evaluation cannot end: a value is needed in order to compute itself.");
}

/** A thunk keeps what it starts from, to run again after a stop. With no later run, it can let go at once. */
function begin(thunk: Thunk, { isLastRun }: Monitor): Result {
  const make = thunk.make as () => Result;
  if (isLastRun) thunk.make = neededByItself;
  return make();
}

/** Runs a thunk, and any that it leads to, so that no chain of them is walked twice. */
export function* settle(thunk: Thunk, monitor: Monitor): Step {
  let value = yield begin(thunk, monitor);
  const inner = value.kind === "moved" ? value.value : value;
  if (inner.kind === "thunk") {
    const known = inner.value ?? (yield settle(inner, monitor));
    value = value.kind === "moved" ? moved(known, value.by) : known;
  }
  thunk.value = value as Head | Moved;
  thunk.make = undefined;
  return value;
}

/** Tries once more the rule that was blocked. */
function resume(context: Context, value: Head & Blocked): Result {
  switch (value.kind) {
    case "self":
      return value.mask === ALWAYS ? recursiveCall(context, value.definition, false) : { ...value, context };
    case "app":
      return apply(context, value.fn, value.arg);
    case "first":
    case "second":
      return project(context, value.kind, value.of);
    case "unpack":
      return unpack(context, value.of, value.name);
    case "dimApp":
      return applyDim(context, value.fn, value.at, value.ends);
    case "coe":
      return coe(context, value.r, value.s, value.family, value.of);
    case "hcom":
      return hcom(context, value.r, value.s, value.type, value.tubes, value.base);
    case "Glue":
      return glueType(context, value.base, value.equivalences);
    case "glue":
      return glue(context, value.base, value.equivalences, value.parts);
    case "unglue":
      return unglue(context, value.of, value.equivalences);
    case "case":
      return matched(context, value, value.subject);
    case "con":
      return construct(context, value.of, value.parameters, value.fields, value.dims);
  }
}

/** What `force` would give, if that takes no work. It spares the busiest rules a generator. */
export function atHand(context: Context, value: Value): Forced | undefined {
  const known = value.kind === "thunk" ? value.value : value;
  if (!known) return undefined;
  if (known.kind !== "moved")
    return known.mask === undefined || known.context.plain === context.plain ? (known as Forced) : undefined;
  const inner = known.value;
  if (inner.kind === "thunk" || inner.mask !== undefined || context.monitor.recording) return undefined;
  return pushed(inner, known.by) as Forced;
}

export function* force(context: Context, start: Value): Work<Forced> {
  const { monitor } = context;
  let by: Substitution | undefined;
  for (let value = start; ; ) {
    if (value.kind === "thunk") {
      if (value.isConstant) by = undefined;
      value = value.value ?? (yield settle(value, monitor));
    } else if (value.kind === "moved") {
      by = by ? composed(value.by, by) : value.by;
      value = value.value;
    } else if (isInert(value)) {
      return value as Forced;
    } else if (value.mask === undefined) {
      if (by) monitor.recording?.add({ kind: "force", rule: "pushed down", context, value, by });
      return (by ? pushed(value, by) : value) as Forced;
    } else {
      if (!by && value.context.plain === context.plain) return value as Forced;
      const mask = monitor.masks ? context.stableMask(value.mask, by) : undefined;
      monitor.recording?.add({
        kind: "force",
        rule: mask === undefined ? "tried again" : "skipped by its mask",
        context,
        value,
        by,
      });
      if (mask !== undefined) return (by ? Object.assign(pushed(value, by), { mask, context }) : value) as Forced;
      value = yield resume(context, by ? pushed(value, by) : value);
      by = undefined;
    }
  }
}
