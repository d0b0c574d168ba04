// Checking systems, and the forms that have them: hcom, com and Glue. Also coe.
import { applied } from "../eval/eliminate.ts";
import { Equivalence } from "../eval/equivalences.ts";
import { facesOf } from "../eval/evaluate.ts";
import { glueType } from "../eval/glue.ts";
import { type Dim, FIRST_VARIABLE } from "../eval/interval.ts";
import { type Equation, equation, undecided } from "../eval/systems.ts";
import type { Bound, Face, Term } from "../eval/term.ts";
import type { Faces, Forced, Value } from "../eval/value.ts";
import type { Work } from "../eval/work.ts";
import { quotedFaces } from "../quote.ts";
import type { Side, Syntax, Written } from "../syntax/tree.ts";
import { unchecked } from "./holes.ts";
import { checkDim } from "./names.ts";
import { checkFamily, checkUnderDim } from "./paths.ts";
import { CheckError, type Scope, type Typed } from "./scope.ts";
import { check, checkType, infer } from "./terms.ts";

function checkCofibration(scope: Scope, side: Side): Equation {
  const [left, right] = [
    scope.context.force(checkDim(scope, side.left)),
    scope.context.force(checkDim(scope, side.right)),
  ];
  if (left === right || left + right === 1)
    throw new CheckError(
      `This cofibration is ${left === right ? "true" : "false"} here. Those of a system must be undecided.`,
      side,
    );
  return left < FIRST_VARIABLE ? equation(right, left) : equation(left, right);
}

/** `checkBody` runs under each cofibration. `open` gives a body's value, and the scope that it is in. */
function* checkSystem<Body>(
  scope: Scope,
  sides: readonly Side[],
  checkBody: (inner: Scope, side: Side, where: Equation, at: number) => Work<Body>,
  open: (inner: Scope, body: Body) => readonly [Scope, Value],
): Work<Face<Body>[]> {
  const faces: Face<Body>[] = [];
  for (const side of sides) {
    const where = checkCofibration(scope, side);
    const inner = scope.assuming(where);
    const body = yield* checkBody(inner, side, where, faces.length);
    for (const earlier of faces) {
      if (inner.context.isFalse(earlier.left, earlier.right)) continue;
      const [overlap, value] = open(inner.assuming(earlier), body);
      yield* overlap.require(
        value,
        open(inner.assuming(earlier), earlier.body)[1],
        side.body,
        "This branch disagrees with an earlier one where they overlap.",
      );
    }
    faces.push({ ...where, body });
  }
  return faces;
}

export function checkFaces(
  scope: Scope,
  sides: readonly Side[],
  checkBody: (inner: Scope, side: Side, where: Equation, at: number) => Work<Term>,
): Work<Face[]> {
  return checkSystem(scope, sides, checkBody, (inner, body) => [inner, inner.value(body)]);
}

function checkTubes(
  scope: Scope,
  sides: readonly Side[],
  r: Dim,
  base: Term,
  typeIn: (inner: Scope) => Value,
): Work<Face<Bound>[]> {
  function* checkTube(inner: Scope, side: Side): Work<Bound> {
    const under = inner.withDim(side.binder?.name);
    const tube = yield* checkUnderDim(under, side, typeIn(under));
    yield* inner.require(
      inner.valueAt(tube.body, r),
      inner.value(base),
      side.body,
      `At ${scope.showDim(r)}, this tube does not meet the base.`,
    );
    return tube;
  }
  function open(inner: Scope, { body }: Bound): [Scope, Value] {
    const under = inner.withDim(undefined);
    return [under, under.value(body)];
  }
  return checkSystem(scope, sides, checkTube, open);
}

export function* inferCoe(scope: Scope, syntax: Written<"coe">): Work<Typed> {
  const [r, s] = [checkDim(scope, syntax.r), checkDim(scope, syntax.s)];
  const family = yield* checkFamily(scope, syntax.family);
  return {
    term: { tag: "coe", r, s, family, of: yield* check(scope, syntax.of, scope.valueAt(family.body, r)) },
    type: scope.valueAt(family.body, s),
  };
}

function* finishHcom(
  scope: Scope,
  syntax: Written<"hcom">,
  { term: base, type }: Typed,
  written: Term = scope.term(type),
): Work<Term> {
  const [r, s] = [checkDim(scope, syntax.r), checkDim(scope, syntax.s)];
  return { tag: "hcom", r, s, type: written, tubes: yield* checkTubes(scope, syntax.tubes, r, base, () => type), base };
}

export function* checkHcom(scope: Scope, syntax: Written<"hcom">, type: Value, written?: Term): Work<Term> {
  return yield* finishHcom(scope, syntax, { term: yield* check(scope, syntax.base, type), type }, written);
}

export function* inferHcom(scope: Scope, syntax: Written<"hcom">): Work<Typed> {
  if (!syntax.type) {
    const base = yield* infer(scope, syntax.base);
    return { term: yield* finishHcom(scope, syntax, base), type: base.type };
  }
  const written = yield* checkType(scope, syntax.type);
  const type = scope.value(written);
  return { term: yield* checkHcom(scope, syntax, type, written), type };
}

export function* inferCom(scope: Scope, syntax: Written<"com">): Work<Typed> {
  const [r, s] = [checkDim(scope, syntax.r), checkDim(scope, syntax.s)];
  const family = yield* checkFamily(scope, syntax.family);
  const base = yield* check(scope, syntax.base, scope.valueAt(family.body, r));
  const tubes = yield* checkTubes(scope, syntax.tubes, r, base, (inner) => inner.value(family.body));
  return { term: { tag: "com", r, s, family, tubes, base }, type: scope.valueAt(family.body, s) };
}

function checkEquivalences(scope: Scope, sides: readonly Side[], base: Value): Work<Face[]> {
  const type = applied(scope.context, scope.signature.equivalenceType as Value, base);
  return checkFaces(scope, sides, (inner, { body }) => check(inner, body, type));
}

export function* inferGlueType(scope: Scope, syntax: Written<"Glue">): Work<Term> {
  const base = yield* checkType(scope, syntax.base);
  return { tag: "Glue", base, equivalences: yield* checkEquivalences(scope, syntax.equivalences, scope.value(base)) };
}

function* checkParts(scope: Scope, syntax: Written<"glue">, base: Term, given: Faces): Work<Face[]> {
  const system = undecided(scope.context, given);
  const wanted = `[${system.map(({ left, right }) => `${scope.showDim(left)}=${scope.showDim(right)}`).join("; ")}]`;
  const mismatch = new CheckError("glue must list the cofibrations of its type, in the same order.", syntax, [
    ["Expected", wanted],
  ]);
  if (system.length !== syntax.parts.length) throw mismatch;
  return yield* checkFaces(scope, syntax.parts, function* (inner, { body }, { left, right }, at): Work<Term> {
    const branch = system[at];
    if (branch?.left !== left || branch.right !== right) throw mismatch;
    const equivalence = new Equivalence(branch.body);
    const part = yield* check(inner, body, equivalence.type(inner.context));
    yield* inner.require(
      equivalence.f(inner.context, inner.value(part)),
      inner.value(base),
      body,
      "The equivalence does not take this to the base.",
    );
    return part;
  });
}

function* glueWith(scope: Scope, syntax: Written<"glue">, base: Typed, sides: readonly Side[]): Work<Typed> {
  const equivalences = yield* checkEquivalences(scope, sides, base.type);
  const system = facesOf(scope.context, scope.environment, equivalences);
  return {
    term: { tag: "glue", base: base.term, equivalences, parts: yield* checkParts(scope, syntax, base.term, system) },
    type: glueType(scope.context, base.type, system),
  };
}

export function* inferGlue(scope: Scope, syntax: Written<"glue">, sides: readonly Side[]): Work<Typed> {
  return yield* glueWith(scope, syntax, yield* infer(scope, syntax.base), sides);
}

export function* checkGlue(scope: Scope, syntax: Written<"glue">, type: Forced): Work<Term> {
  if (type.kind !== "Glue") return yield* scope.fail("glue needs a Glue type.", syntax, ["Expected", type]);
  const base = yield* check(scope, syntax.base, type.base);
  if (!syntax.equivalences)
    return {
      tag: "glue",
      base,
      equivalences: quotedFaces(scope.context, scope.depth, type.equivalences),
      parts: yield* checkParts(scope, syntax, base, type.equivalences),
    };
  const stated = yield* glueWith(scope, syntax, { term: base, type: type.base }, syntax.equivalences);
  yield* scope.requireType(stated.type, type, syntax);
  return stated.term;
}

export function* inferUnglue(scope: Scope, syntax: Syntax): Work<Typed> {
  const glued = yield* infer(scope, syntax);
  const type = yield* scope.force(glued.type);
  if (type.kind === "hole") return yield* unchecked(scope, syntax, type);
  if (type.kind !== "Glue")
    return yield* scope.fail("unglue needs an element of a Glue type.", syntax, ["Its type", type]);
  return {
    term: { tag: "unglue", of: glued.term, equivalences: quotedFaces(scope.context, scope.depth, type.equivalences) },
    type: type.base,
  };
}
