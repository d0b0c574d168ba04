// Homogeneous composition, and the two compositions that are defined by it.

import { type Binder, type Branch, branch, type Closure } from "./closures.ts";
import { coe, coerced, ruleFor } from "./coe.ts";
import { hcomData } from "./data.ts";
import { applied, apply, applyDim, project, projected, unpack } from "./eliminate.ts";
import { coeEquivalence, identityEquivalence } from "./equivalences.ts";
import { atHand, force, maskOf } from "./force.ts";
import { glueType, hcomGlue } from "./glue.ts";
import { type Context, type Dim, type Mask, maskOfDim } from "./interval.ts";
import { type Each, eachEnd } from "./moving.ts";
import { dimLambda, lambda } from "./paths.ts";
import { bind, constantTube, equation, face, mapTubes, maskOfSystem, trueBranch, tube, undecided } from "./systems.ts";
import type { Ends } from "./term.ts";
import { type Composition, type Former, later, type Tubes, type Value } from "./value.ts";
import type { Result, Step } from "./work.ts";

/** A composition without its type. */
export type Box = Omit<Composition, "type">;

export function composite(context: Context, r: Dim, s: Dim, type: Value, tubes: Tubes, base: Value): Value {
  return later(() => hcom(context, r, s, type, tubes, base));
}

export function stuckHcom(
  context: Context,
  { r, s, tubes, base }: Box,
  type: Value,
  blockers: Mask,
  isFormal: boolean = false,
): Value {
  const mask = blockers | maskOfDim(r) | maskOfDim(s) | maskOfSystem(context, tubes);
  return { kind: "hcom", r, s, tubes, base, type, isFormal, mask, context };
}

type FunctionBox = Box & { readonly codomain: Closure<Value> };
type PathBox = Box & { readonly family: Closure<Dim>; readonly ends: Ends<Value> | undefined };

const functionParts = ({ r, s, tubes, base, codomain }: FunctionBox, each: Each): FunctionBox => ({
  r: each.dim(r),
  s: each.dim(s),
  tubes: each.tubes(tubes),
  base: each.value(base),
  codomain: each.closure(codomain),
});

const pathParts = ({ r, s, tubes, base, family, ends }: PathBox, each: Each): PathBox => ({
  r: each.dim(r),
  s: each.dim(s),
  tubes: each.tubes(tubes),
  base: each.value(base),
  family: each.closure(family),
  ends: ends && eachEnd(ends, each),
});

function hcomFunction(context: Context, { r, s, tubes, base, codomain }: FunctionBox, x: Value): Result {
  const type = later(() => codomain.apply(context, x));
  return hcom(
    context,
    r,
    s,
    type,
    mapTubes(context, tubes, (inner, t) => apply(inner, t, x)),
    applied(context, base, x),
  );
}

function hcomPair(context: Context, { r, s, tubes, base }: Box, { domain, codomain }: Former): Value {
  const [firsts, seconds] = (["first", "second"] as const).map((side) =>
    mapTubes(context, tubes, (inner, t) => project(inner, side, t)),
  ) as [Tubes, Tubes];
  const firstBase = projected(context, "first", base);
  const h = (inner: Context, k: Dim): Value => composite(inner, r, k, domain, firsts, firstBase);
  const family = bind(context, (inner, i) => codomain.apply(inner, h(inner, i)));
  return {
    kind: "pair",
    first: h(context, s),
    second: later(() => com(context, r, s, family, seconds, projected(context, "second", base))),
  };
}

function hcomPath(context: Context, { r, s, tubes, base, family, ends }: PathBox, j: Dim): Result {
  const sides = ends?.map((end, at) => constantTube(context, equation(j, at), end)) ?? [];
  const others = mapTubes(context, tubes, (inner, t) => applyDim(inner, t, j, ends));
  return hcom(
    context,
    r,
    s,
    later(() => family.apply(context, j)),
    [...sides, ...others],
    later(() => applyDim(context, base, j, ends)),
  );
}

function hcomUniverse(context: Context, { r, s, tubes, base }: Box): Result {
  const sides = tubes.map((one) => face(context, one, () => coeEquivalence({ family: one.body, p: s, q: r })));
  return glueType(context, base, [face(context, equation(r, s), () => identityEquivalence(base)), ...sides]);
}

/** The result, if `r = s` or a branch is true. */
function trivially(context: Context, r: Dim, s: Dim, tubes: Tubes, base: Value): Value | undefined {
  return context.isTrue(r, s) ? base : trueBranch(context, tubes)?.body.at(s);
}

export function* hcom(outer: Context, r: Dim, s: Dim, given: Value, tubes: Tubes, base: Value): Step {
  const trivial = trivially(outer, r, s, tubes, base);
  if (trivial) return trivial;
  const box: Box = { r: outer.force(r), s: outer.force(s), tubes: undecided(outer, tubes), base };
  const type = atHand(outer, given) ?? (yield* force(outer, given));
  const context =
    outer.monitor.recording?.add({ kind: "hcom", rule: ruleFor(type), context: outer, ...box, type }) ?? outer;
  switch (type.kind) {
    case "U":
      return hcomUniverse(context, box);
    case "hole":
      return type;
    case "pi":
      return lambda("x", hcomFunction, functionParts, {
        r: box.r,
        s: box.s,
        tubes: box.tubes,
        base,
        codomain: type.codomain,
      });
    case "sigma":
      return hcomPair(context, box, type);
    case "wrapper": {
      const contents = mapTubes(context, box.tubes, (inner, t) => unpack(inner, t, type.name));
      return {
        kind: "pack",
        of: composite(
          context,
          r,
          s,
          type.of,
          contents,
          later(() => unpack(context, base, type.name)),
        ),
      };
    }
    case "path":
      return dimLambda(
        "j",
        hcomPath,
        pathParts,
        { r: box.r, s: box.s, tubes: box.tubes, base, family: type.family, ends: type.ends },
        type.ends,
      );
    case "data":
      return type.of.isHigher ? stuckHcom(context, box, type, 0, true) : hcomData(context, box, type);
    case "Glue":
      return hcomGlue(context, box, type);
    default:
      return stuckHcom(context, box, type, maskOf(type));
  }
}

export function com(context: Context, r: Dim, s: Dim, family: Binder, tubes: Tubes, base: Value): Result {
  const sides = (): Tubes => mapTubes(context, tubes, (inner, t, i) => coe(inner, i, s, family, t));
  return (
    trivially(context, r, s, tubes, base) ??
    hcom(context, r, s, family.at(s), sides(), coerced(context, r, s, family, base))
  );
}

/** Like `hcom`, but the identity on an empty system. */
export function ghcom(context: Context, r: Dim, s: Dim, type: Value, tubes: Tubes, base: Value): Result {
  const trivial = trivially(context, r, s, tubes, base);
  const [first, ...rest] = undecided(context, tubes);
  if (trivial || !first) return trivial ?? base;
  const { left: p, right: q, body } = first;
  const side = (end: Dim): Branch<Binder> =>
    tube(
      context,
      equation(p, end),
      (inner, k) => {
        const opposite = tube(inner, equation(q, 1 - end), (deeper, l) => ghcom(deeper, r, l, type, rest, base), "l");
        return hcom(inner, r, k, type, [branch(q, end, body), opposite, ...rest], base);
      },
      "k",
    );
  return hcom(context, r, s, type, [side(0), side(1), first, ...rest], base);
}
