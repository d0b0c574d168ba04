// Coercion. The head of the family, at a fresh variable, chooses the rule.

import { Binder } from "./closures.ts";
import { coeGlue } from "./coe-glue.ts";
import { coeData } from "./data.ts";
import { applied, applyDim, projected, unpack } from "./eliminate.ts";
import { atHand, force, maskOf, settle } from "./force.ts";
import { com } from "./hcom.ts";
import { type Context, type Dim, type Mask, maskOfDim, maskOutside } from "./interval.ts";
import type { Each } from "./moving.ts";
import { dimLambda, lambda } from "./paths.ts";
import { bind, equation, tube } from "./systems.ts";
import { type Forced, type Former, type Head, later, type PathType, type Value, type Wrapper } from "./value.ts";
import type { Result, Step } from "./work.ts";

export interface Coercion<Type extends Value = Value> {
  readonly r: Dim;
  readonly s: Dim;
  readonly family: Binder<Type>;
  readonly of: Value;
}

const coercionParts = <Type extends Value>({ r, s, family, of }: Coercion<Type>, each: Each): Coercion<Type> => ({
  r: each.dim(r),
  s: each.dim(s),
  family: each.binder(family),
  of: each.value(of),
});

export function coerced(context: Context, r: Dim, s: Dim, family: Binder, of: Value): Value {
  return later(() => coe(context, r, s, family, of));
}

export function stuckCoe(context: Context, coercion: Coercion, blockers: Mask): Value {
  return { kind: "coe", ...coercion, mask: blockers | maskOfDim(coercion.r) | maskOfDim(coercion.s), context };
}

const RULE_NAMES: Partial<Record<Head["kind"], string>> = {
  U: "U",
  pi: "Π",
  sigma: "Σ",
  wrapper: "wrapper",
  Glue: "Glue",
  hole: "hole",
};

/** What the record of firings calls the rule for a type. */
export function ruleFor(type: Forced): string {
  if (type.kind === "path") return type.ends ? "path" : "line";
  return type.kind === "data" ? type.of.name : (RULE_NAMES[type.kind] ?? "stuck");
}

/** The family of the domains of a Π or Σ family, and that of its codomains along `filler`. */
function familiesOf(context: Context, family: Binder<Former>, from: Dim, of: Value): [Binder, Binder] {
  const domain = bind(context, (_, i) => family.headAt(i).domain);
  return [
    domain,
    bind(context, (inner, i) => family.headAt(i).codomain.apply(inner, coerced(inner, from, i, domain, of))),
  ];
}

function coeFunction(context: Context, { r, s, family, of }: Coercion<Former>, y: Value): Result {
  const [domain, codomain] = familiesOf(context, family, s, y);
  return coe(context, r, s, codomain, applied(context, of, coerced(context, s, r, domain, y)));
}

function coePair(context: Context, { r, s, family, of }: Coercion<Former>): Value {
  const first = projected(context, "first", of);
  const [domain, codomain] = familiesOf(context, family, r, first);
  return {
    kind: "pair",
    first: coerced(context, r, s, domain, first),
    second: coerced(context, r, s, codomain, projected(context, "second", of)),
  };
}

function coeWrapper(context: Context, { r, s, family, of }: Coercion<Wrapper>, name: string): Value {
  return {
    kind: "pack",
    of: coerced(
      context,
      r,
      s,
      bind(context, (_, i) => family.headAt(i).of),
      later(() => unpack(context, of, name)),
    ),
  };
}

function coePath(context: Context, { r, s, family, of }: Coercion<PathType>, j: Dim): Result {
  const { ends } = family.headAt(r);
  const line = bind(context, (inner, i) => family.headAt(i).family.apply(inner, j));
  const base = later(() => applyDim(context, of, j, ends));
  if (!ends) return coe(context, r, s, line, base);
  const sides = [0, 1].map((end) => tube(context, equation(j, end), (_, i) => family.headAt(i).ends?.[end] as Value));
  return com(context, r, s, line, sides, base);
}

export function* coe(outer: Context, from: Dim, to: Dim, given: Binder, of: Value): Step {
  const [r, s] = [outer.force(from), outer.force(to)];
  if (r === s) return of;
  // In a long chain of coercions, this keeps each from holding its family while it waits for the one before.
  if (of.kind === "thunk" && of.make) yield settle(of, outer.monitor);
  const line = given.at(outer.fresh);
  const type = atHand(outer.extended, line) ?? (yield* force(outer.extended, line));
  return coeAlong(outer, r, s, given.name, type, of);
}

/** Apart from `coe`, whose frame is kept while it waits and should be small. */
function coeAlong(outer: Context, r: Dim, s: Dim, name: string, type: Forced, of: Value): Result {
  const i = outer.fresh;
  const along = <Type extends Head>(head: Type): Coercion<Type> => ({
    r,
    s,
    family: new Binder(name, i, head),
    of,
  });
  const context =
    outer.monitor.recording?.add({ kind: "coe", rule: ruleFor(type), context: outer, ...along(type) }) ?? outer;
  switch (type.kind) {
    case "U":
      return of;
    case "hole":
      return type;
    case "pi":
      return lambda("x", coeFunction, coercionParts, along<Former>(type));
    case "sigma":
      return coePair(context, along(type));
    case "wrapper":
      return coeWrapper(context, along(type), type.name);
    case "path":
      return dimLambda("j", coePath, coercionParts, along<PathType>(type), along(type).family.headAt(s).ends);
    case "data":
      return type.parameters.length === 0 ? of : coeData(context, along(type));
    case "Glue":
      return coeGlue(context, r, s, type, of);
    default:
      return stuckCoe(context, along(type), maskOutside(i, maskOf(type)));
  }
}
