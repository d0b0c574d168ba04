// β for functions, pairs, wrappers, paths and lines. Eliminating a hole gives the hole.

import { atHand, force, maskOf } from "./force.ts";
import { type Context, type Dim, FIRST_VARIABLE, maskOfDim } from "./interval.ts";
import type { Ends } from "./term.ts";
import { later, type Value } from "./value.ts";
import type { Step } from "./work.ts";

export function* apply(context: Context, value: Value, arg: Value): Step {
  const fn = atHand(context, value) ?? (yield* force(context, value));
  if (fn.kind === "lam") return fn.body.apply(context, arg);
  return fn.kind === "hole" ? fn : { kind: "app", fn, arg, mask: maskOf(fn), context };
}

export function* project(context: Context, kind: "first" | "second", value: Value): Step {
  const of = atHand(context, value) ?? (yield* force(context, value));
  if (of.kind === "pair") return of[kind];
  return of.kind === "hole" ? of : { kind, of, mask: maskOf(of), context };
}

export function* unpack(context: Context, value: Value, name: string): Step {
  const of = atHand(context, value) ?? (yield* force(context, value));
  if (of.kind === "pack") return of.of;
  return of.kind === "hole" ? of : { kind: "unpack", name, of, mask: maskOf(of), context };
}

export function* applyDim(context: Context, value: Value, dim: Dim, ends: Ends<Value> | undefined): Step {
  const at = context.force(dim);
  if (ends && at < FIRST_VARIABLE) return ends[at] as Value;
  const fn = atHand(context, value) ?? (yield* force(context, value));
  if (fn.kind === "dimLam") return fn.body.apply(context, at);
  return fn.kind === "hole"
    ? fn
    : { kind: "dimApp", fn, at, ends, mask: maskOf(fn) | (ends ? maskOfDim(at) : 0), context };
}

export const applied = (context: Context, fn: Value, arg: Value): Value => later(() => apply(context, fn, arg));

export const projected = (context: Context, kind: "first" | "second", of: Value): Value =>
  later(() => project(context, kind, of));
