// refl, inverse, concatenation and ap, on paths in a constant type.

import { Closure, type Parts, type Rule } from "./closures.ts";
import { applied, apply, applyDim } from "./eliminate.ts";
import { hcom } from "./hcom.ts";
import type { Context, Dim } from "./interval.ts";
import { type Each, eachEnd } from "./moving.ts";
import { constantTube, equation, tube } from "./systems.ts";
import type { Ends } from "./term.ts";
import { later, type Value } from "./value.ts";
import type { Result } from "./work.ts";

export function lambda<Captured>(
  name: string,
  rule: Rule<Captured, Value>,
  parts: Parts<Captured>,
  captured: Captured,
): Value {
  return { kind: "lam", body: Closure.of(name, rule, parts, captured) };
}

export function dimLambda<Captured>(
  name: string,
  rule: Rule<Captured, Dim>,
  parts: Parts<Captured>,
  captured: Captured,
  ends: Ends<Value> | undefined,
): Value {
  return { kind: "dimLam", body: Closure.of(name, rule, parts, captured), ends };
}

const itself = (_context: Context, value: Value): Result => value;
const onePart = (value: Value, each: Each): Value => each.value(value);

export const constant = <Argument>(value: Value): Closure<Argument> =>
  Closure.of<Value, Argument>("_", itself, onePart, value);

export const refl = (value: Value): Value => ({ kind: "dimLam", body: constant(value), ends: [value, value] });

interface Inverse {
  readonly type: Value;
  readonly path: Value;
  /** Those of `path`. */
  readonly ends: Ends<Value>;
}

const inverseParts = ({ type, path, ends }: Inverse, each: Each): Inverse => ({
  type: each.value(type),
  path: each.value(path),
  ends: eachEnd(ends, each),
});

function inverseAt(context: Context, { type, path, ends }: Inverse, i: Dim): Result {
  const tubes = [
    tube(context, equation(i, 0), (inner, j) => applyDim(inner, path, j, ends), "j"),
    constantTube(context, equation(i, 1), ends[0]),
  ];
  return hcom(context, 0, 1, type, tubes, ends[0]);
}

export const inverse = (parts: Inverse): Value =>
  dimLambda("i", inverseAt, inverseParts, parts, [parts.ends[1], parts.ends[0]]);

interface Concatenation {
  readonly type: Value;
  readonly first: Value;
  readonly second: Value;
  readonly middle: Value;
  readonly ends: Ends<Value>;
}

const concatenationParts = ({ type, first, second, middle, ends }: Concatenation, each: Each): Concatenation => ({
  type: each.value(type),
  first: each.value(first),
  second: each.value(second),
  middle: each.value(middle),
  ends: eachEnd(ends, each),
});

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

export const concatenation = (parts: Concatenation): Value =>
  dimLambda("i", concatenationAt, concatenationParts, parts, parts.ends);

interface Mapped {
  readonly fn: Value;
  readonly path: Value;
  /** Those of `path`. */
  readonly ends: Ends<Value>;
}

const mappedParts = ({ fn, path, ends }: Mapped, each: Each): Mapped => ({
  fn: each.value(fn),
  path: each.value(path),
  ends: eachEnd(ends, each),
});

function mappedAt(context: Context, { fn, path, ends }: Mapped, i: Dim): Result {
  return apply(
    context,
    fn,
    later(() => applyDim(context, path, i, ends)),
  );
}

export function mapped(context: Context, parts: Mapped): Value {
  const { fn, ends } = parts;
  return dimLambda("i", mappedAt, mappedParts, parts, [applied(context, fn, ends[0]), applied(context, fn, ends[1])]);
}
