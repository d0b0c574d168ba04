// Coercion along a Glue type: the one rule whose substitutions are more than weakenings.

import { Binder, branch } from "./closures.ts";
import { coe, coerced } from "./coe.ts";
import { Equivalence } from "./equivalences.ts";
import { glue, unglue } from "./glue.ts";
import { composite, ghcom, hcom } from "./hcom.ts";
import type { Context, Dim } from "./interval.ts";
import { bind, constantTube, type Equation, equation, face, trueBranch, tube, undecided } from "./systems.ts";
import { type Faces, type GlueType, later, type Tubes, type Value } from "./value.ts";
import type { Result } from "./work.ts";

const facesAt = (branches: Tubes, i: Dim, k: Dim): Faces =>
  branches.map(({ left, right, body }) => branch(left === i ? k : left, right === i ? k : right, body.at(k)));

/** `type` is the family at the context's fresh variable. */
export function coeGlue(context: Context, r: Dim, s: Dim, type: GlueType, u: Value): Result {
  const i = context.fresh;
  const baseFamily = new Binder("i", i, type.base);
  const branches = undecided(context.extended, type.equivalences).map(({ left, right, body }) =>
    branch(left, right, new Binder("i", i, body)),
  );
  const isPlain = context.isFalse(r, s) && branches.every(({ left, right }) => left === i || right === i);
  const [start, end] = isPlain ? [r, s].map((k) => trueBranch(context, facesAt(branches, i, k))) : [];
  if (!start || !end) return coeGlueInGeneral(context, r, s, baseFamily, branches, u);
  // From one glued end to the other, nothing needs correcting: go down into the base, along it, and up again.
  const carried = coerced(context, r, s, baseFamily, new Equivalence(start.body).f(context, u));
  return new Equivalence(end.body).g(context, carried);
}

function coeGlueInGeneral(context: Context, r: Dim, s: Dim, baseFamily: Binder, branches: Tubes, u: Value): Result {
  const i = context.fresh;
  const systemAt = (k: Dim): Faces => facesAt(branches, i, k);
  /** The branches whose cofibration holds all along the line. */
  const lasting = branches.filter(({ left, right }) => left !== i && right !== i);

  /** `u`, coerced to `k` among the glued types of a lasting branch. */
  function w(inner: Context, entries: Binder, k: Dim): Value {
    return coerced(
      inner,
      r,
      k,
      bind(inner, (deeper, l) => new Equivalence(entries.at(l)).type(deeper)),
      u,
    );
  }

  const target = baseFamily.at(s);
  const a0 = later(() => unglue(context, u, systemAt(r)));
  const a1 = later(() => {
    const corrections = lasting.map((one) =>
      tube(
        context,
        one,
        (inner, k) => coe(inner, k, s, baseFamily, new Equivalence(one.body.at(k)).f(inner, w(inner, one.body, k))),
        "k",
      ),
    );
    return ghcom(context, r, s, target, corrections, coerced(context, r, s, baseFamily, a0));
  });

  /** Where a preimage of `a1` is already known, and what it is. */
  const known: readonly (readonly [Equation, (inner: Context) => Value])[] = [
    [equation(r, s), () => u],
    ...lasting.map((one) => [one, (inner: Context) => w(inner, one.body, s)] as const),
  ];

  /** At 1, the preimage of `a1` that agrees with those. */
  function v(inner: Context, e: Equivalence, k: Dim): Value {
    const sides = known.map(([where, preimage]) =>
      tube(inner, where, (deeper, l) => e.linv(deeper, preimage(deeper), l), "k"),
    );
    return later(() => ghcom(inner, 0, k, e.type(inner), sides, e.g(inner, a1)));
  }

  /** The path from the image of that preimage to `a1`. */
  function π(inner: Context, e: Equivalence, j: Dim): Result {
    const sides = [
      tube(inner, equation(j, 0), (deeper, k) => e.f(deeper, v(deeper, e, k)), "k"),
      constantTube(inner, equation(j, 1), a1),
      ...known.map(([where, preimage]) =>
        tube(inner, where, (deeper, k) => e.coh(deeper, preimage(deeper), k, j), "k"),
      ),
    ];
    return hcom(inner, 0, 1, target, sides, e.rinv(inner, a1, j));
  }

  const system = systemAt(s);
  const total = trueBranch(context, system);
  if (total) return v(context, new Equivalence(total.body), 1);
  const sides = system.map((one) => tube(context, one, (inner, j) => π(inner, new Equivalence(one.body), j), "j"));
  const parts = system.map((one) => face(context, one, (inner) => v(inner, new Equivalence(one.body), 1)));
  return glue(
    context,
    composite(context, 1, 0, target, [constantTube(context, equation(r, s), a0), ...sides], a1),
    system,
    parts,
  );
}
