// Glue types, their elements, and composition in them.

import { Equivalence } from "./equivalences.ts";
import { atHand, force, maskOf } from "./force.ts";
import { type Box, composite } from "./hcom.ts";
import type { Context, Dim } from "./interval.ts";
import { face, mapTubes, maskOfSystem, trueBranch, tube, undecided } from "./systems.ts";
import { type Faces, type GlueType, later, type Value } from "./value.ts";
import type { Result, Step } from "./work.ts";

export function glueType(context: Context, base: Value, system: Faces): Value {
  const total = trueBranch(context, system);
  if (total) return new Equivalence(total.body).type(context);
  return { kind: "Glue", base, equivalences: undecided(context, system), mask: maskOfSystem(context, system), context };
}

export function glue(context: Context, base: Value, system: Faces, parts: Faces): Value {
  const total = trueBranch(context, parts);
  if (total) return total.body;
  return {
    kind: "glue",
    base,
    equivalences: undecided(context, system),
    parts: undecided(context, parts),
    mask: maskOfSystem(context, parts),
    context,
  };
}

export function* unglue(context: Context, value: Value, system: Faces): Step {
  const total = trueBranch(context, system);
  if (total) return new Equivalence(total.body).f(context, value);
  const of = atHand(context, value) ?? (yield* force(context, value));
  if (of.kind === "glue") return of.base;
  if (of.kind === "hole") return of;
  return {
    kind: "unglue",
    of,
    equivalences: undecided(context, system),
    mask: maskOf(of) | maskOfSystem(context, system),
    context,
  };
}

export function hcomGlue(context: Context, { r, s, tubes, base }: Box, type: GlueType): Result {
  const system = undecided(context, type.equivalences);
  const h = (inner: Context, entry: Value, k: Dim): Value =>
    composite(inner, r, k, new Equivalence(entry).type(inner), tubes, base);
  const sides = [
    ...mapTubes(context, tubes, (inner, t) => unglue(inner, t, system)),
    ...system.map((one) => tube(context, one, (inner, i) => new Equivalence(one.body).f(inner, h(inner, one.body, i)))),
  ];
  const parts = system.map((one) => face(context, one, (inner) => h(inner, one.body, s)));
  return glue(
    context,
    composite(
      context,
      r,
      s,
      type.base,
      sides,
      later(() => unglue(context, base, system)),
    ),
    system,
    parts,
  );
}
