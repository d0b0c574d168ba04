// refl, inverse, concatenation and ap, on paths in a constant type.

import { applied, apply, applyDim } from "./eliminate.ts";
import { hcom } from "./hcom.ts";
import type { Context, Dim } from "./interval.ts";
import { constantTube, equation, tube } from "./systems.ts";
import type { Ends } from "./term.ts";
import { Closure, later, type Rule, type Value } from "./value.ts";
import type { Result } from "./work.ts";

export function lambda<Captured extends object>(name: string, rule: Rule<Captured, Value>, captured: Captured): Value {
  return { kind: "lam", body: Closure.of(name, rule, captured) };
}

export function dimLambda<Captured extends object>(
  name: string,
  rule: Rule<Captured, Dim>,
  captured: Captured,
  ends: Ends<Value> | undefined,
): Value {
  return { kind: "dimLam", body: Closure.of(name, rule, captured), ends };
}

export const constant = (_context: Context, { value }: { value: Value }): Result => value;

export const refl = (value: Value): Value => dimLambda("_", constant, { value }, [value, value]);

interface Inverse {
  readonly type: Value;
  readonly path: Value;
  /** Those of `path`. */
  readonly ends: Ends<Value>;
}

function inverseAt(context: Context, { type, path, ends }: Inverse, i: Dim): Result {
  const tubes = [
    tube(context, equation(i, 0), (inner, j) => applyDim(inner, path, j, ends), "j"),
    constantTube(context, equation(i, 1), ends[0]),
  ];
  return hcom(context, 0, 1, type, tubes, ends[0]);
}

export const inverse = (parts: Inverse): Value => dimLambda("i", inverseAt, parts, [parts.ends[1], parts.ends[0]]);

interface Concatenation {
  readonly type: Value;
  readonly first: Value;
  readonly second: Value;
  readonly middle: Value;
  readonly ends: Ends<Value>;
}

function concatenationAt(
  context: Context,
  { type, first, second, middle, ends: [a, c] }: Concatenation,
  i: Dim,
): Result {
  const tubes = [
    constantTube(context, equation(i, 0), a),
    tube(context, equation(i, 1), (inner, j) => applyDim(inner, second, j, [middle, c]), "j"),
  ];
  return hcom(
    context,
    0,
    1,
    type,
    tubes,
    later(() => applyDim(context, first, i, [a, middle])),
  );
}

export const concatenation = (parts: Concatenation): Value => dimLambda("i", concatenationAt, parts, parts.ends);

interface Mapped {
  readonly fn: Value;
  readonly path: Value;
  /** Those of `path`. */
  readonly ends: Ends<Value>;
}

function mappedAt(context: Context, { fn, path, ends }: Mapped, i: Dim): Result {
  return apply(
    context,
    fn,
    later(() => applyDim(context, path, i, ends)),
  );
}

export function mapped(context: Context, parts: Mapped): Value {
  const { fn, ends } = parts;
  return dimLambda("i", mappedAt, parts, [applied(context, fn, ends[0]), applied(context, fn, ends[1])]);
}
