// Half-adjoint equivalences: reading their fields, and the two that composition in U needs.

import type { Binder } from "./closures.ts";
import { coe, coerced } from "./coe.ts";
import { applied, applyDim, projected, unpack } from "./eliminate.ts";
import { com, composite } from "./hcom.ts";
import type { Context, Dim } from "./interval.ts";
import type { Each } from "./moving.ts";
import { dimLambda, lambda, refl } from "./paths.ts";
import { constantTube, equation, tube } from "./systems.ts";
import { later, type Value } from "./value.ts";
import type { Result } from "./work.ts";

/** The type of an entry in a Glue system, as a function of the base. */
export const EQUIVALENCE_SOURCE = `λ (A : U).
  (Ty : U) × (f : Ty → A) × (g : A → Ty) × (linv : (x : Ty) → g (f x) = x) × (rinv : (y : A) → f (g y) = y)
  × (coh : (x : Ty) → rinv (f x) ={i. f (linv x i) = f x} refl)`;

/** An entry of a Glue system. Each field is applied in a context that is given, with its endpoints. */
export class Equivalence {
  private readonly entry: Value;

  constructor(entry: Value) {
    this.entry = entry;
  }

  private after(context: Context, count: number): Value {
    return count === 0 ? this.entry : projected(context, "second", this.after(context, count - 1));
  }

  private field(context: Context, position: number, x: Value): Value {
    return applied(context, projected(context, "first", this.after(context, position)), x);
  }

  type(context: Context): Value {
    return projected(context, "first", this.entry);
  }

  f(context: Context, x: Value): Value {
    return this.field(context, 1, x);
  }

  g(context: Context, y: Value): Value {
    return this.field(context, 2, y);
  }

  linv(context: Context, x: Value, k: Dim): Value {
    return later(() => applyDim(context, this.field(context, 3, x), k, [this.g(context, this.f(context, x)), x]));
  }

  rinv(context: Context, y: Value, j: Dim): Value {
    return later(() => applyDim(context, this.field(context, 4, y), j, [this.f(context, this.g(context, y)), y]));
  }

  coh(context: Context, x: Value, k: Dim, j: Dim): Result {
    const y = this.f(context, x);
    const square = applied(
      context,
      later(() => unpack(context, this.after(context, 5), "coh")),
      x,
    );
    const path = later(() => applyDim(context, square, k, [this.field(context, 4, y), refl(y)]));
    return applyDim(context, path, j, [this.f(context, this.linv(context, x, k)), y]);
  }
}

const pair = (first: Value, second: Value): Value => ({ kind: "pair", first, second });

const lawsOf = (linv: Value, rinv: Value, coh: Value): Value => pair(linv, pair(rinv, { kind: "pack", of: coh }));

/** The laws are seldom needed, and so are made on demand. */
const entryOf = (type: Value, f: Value, g: Value, laws: () => Value): Value =>
  pair(type, pair(f, pair(g, later(laws))));

const itself = (_context: Context, _captured: undefined, x: Value): Result => x;
const noParts = (): undefined => undefined;
const reflAt = (_context: Context, _captured: undefined, x: Value): Result => refl(x);
const reflSquareAt = (_context: Context, _captured: undefined, x: Value): Result => refl(refl(x));

export function identityEquivalence(type: Value): Value {
  const [identity, inverse] = [lambda("x", itself, noParts, undefined), lambda("x", reflAt, noParts, undefined)];
  return entryOf(type, identity, identity, () =>
    lawsOf(inverse, inverse, lambda("x", reflSquareAt, noParts, undefined)),
  );
}

/** Coercion from `p` to `q`. */
interface Line {
  readonly family: Binder;
  readonly p: Dim;
  readonly q: Dim;
}

type At = Line & { readonly x: Value };

type Corner = At & { readonly l: Dim };

const lineParts = ({ family, p, q }: Line, each: Each): Line => ({
  family: each.binder(family),
  p: each.dim(p),
  q: each.dim(q),
});
const atParts = (at: At, each: Each): At => ({ ...lineParts(at, each), x: each.value(at.x) });
const cornerParts = (corner: Corner, each: Each): Corner => ({ ...atParts(corner, each), l: each.dim(corner.l) });

const forwards = (context: Context, { family, p, q }: Line, x: Value): Value => coerced(context, p, q, family, x);
const reversed = ({ family, p, q }: Line): Line => ({ family, p: q, q: p });
const backwards = (context: Context, line: Line, y: Value): Value => forwards(context, reversed(line), y);

/** The path from `x`, coerced there and back, to `x`. On the reversed line, it is the other inverse law. */
function roundTripAt(context: Context, { family, p, q, x }: At, j: Dim): Value {
  const there = tube(
    context,
    equation(j, 0),
    (inner, n) => coe(inner, n, p, family, coerced(inner, p, n, family, x)),
    "n",
  );
  return composite(context, p, q, family.at(p), [there, constantTube(context, equation(j, 1), x)], x);
}

function roundTrip(context: Context, line: Line, x: Value): Value {
  return dimLambda("j", roundTripAt, atParts, { ...line, x }, [
    backwards(context, line, forwards(context, line, x)),
    x,
  ]);
}

function coherenceCorner(context: Context, { family, p, q, x, l }: Corner, k: Dim): Result {
  const upTo = (m: Dim): Line => ({ family, p, q: m });
  const image = (inner: Context, m: Dim): Value => forwards(inner, upTo(m), x);
  const tubes = [
    tube(
      context,
      equation(k, 0),
      (inner, m) => forwards(inner, upTo(m), roundTripAt(inner, { ...upTo(m), x }, l)),
      "m",
    ),
    tube(context, equation(k, 1), image, "m"),
    tube(
      context,
      equation(l, 0),
      (inner, m) => roundTripAt(inner, { ...reversed(upTo(m)), x: image(inner, m) }, k),
      "m",
    ),
    tube(context, equation(l, 1), image, "m"),
  ];
  return com(context, p, q, family, tubes, x);
}

function coherenceSide(context: Context, at: At, l: Dim): Value {
  return dimLambda("k", coherenceCorner, cornerParts, { ...at, l }, [
    forwards(context, at, roundTripAt(context, at, l)),
    forwards(context, at, at.x),
  ]);
}

function coherence(context: Context, line: Line, x: Value): Value {
  const y = forwards(context, line, x);
  return dimLambda("l", coherenceSide, atParts, { ...line, x }, [roundTrip(context, reversed(line), y), refl(y)]);
}

export function coeEquivalence(line: Line): Value {
  const [f, g] = [lambda("x", forwards, lineParts, line), lambda("y", backwards, lineParts, line)];
  return entryOf(line.family.at(line.p), f, g, () =>
    lawsOf(
      lambda("x", roundTrip, lineParts, line),
      lambda("y", roundTrip, lineParts, reversed(line)),
      lambda("x", coherence, lineParts, line),
    ),
  );
}
