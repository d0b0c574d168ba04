// Inductive and higher inductive types: constructors, case, and the Kan operations.

import { Binder, branch } from "./closures.ts";
import { type Coercion, coe, coerced, stuckCoe } from "./coe.ts";
import { Environment } from "./environment.ts";
import { delay, evaluate } from "./evaluate.ts";
import { atHand, force, maskOf } from "./force.ts";
import { type Box, com, composite, hcom, stuckHcom } from "./hcom.ts";
import { type Context, type Dim, maskOutside, substituted } from "./interval.ts";
import { bind, type Equation, equation, mapTubes, maskOfSystem, trueBranch, tube } from "./systems.ts";
import type { Arm, Constructor, Term } from "./term.ts";
import { type Con, type Data, type Eliminator, later, type Value } from "./value.ts";
import type { Result, Step } from "./work.ts";

export function boundaryOf({ boundary }: Constructor, dims: readonly Dim[]): (Equation & { body: Term })[] {
  return boundary.map(({ left, right, body }) => ({
    ...equation(substituted(left, dims), substituted(right, dims)),
    body,
  }));
}

export function environmentOf(
  parameters: readonly Value[],
  fields: readonly Value[] = [],
  dims: readonly Dim[] = [],
): Environment {
  return Environment.EMPTY.withAll(parameters).withAll(fields, dims);
}

export function construct(
  context: Context,
  of: Constructor,
  parameters: readonly Value[],
  fields: readonly Value[],
  dims: readonly Dim[],
): Value {
  if (of.boundary.length === 0) return { kind: "con", of, parameters, fields, dims };
  const boundary = boundaryOf(of, dims);
  const total = trueBranch(context, boundary);
  if (total) return delay(context, environmentOf(parameters, fields, dims), total.body);
  return { kind: "con", of, parameters, fields, dims, mask: maskOfSystem(context, boundary), context };
}

export function* matched(context: Context, { term, environment }: Eliminator, value: Value): Step {
  const subject = atHand(context, value) ?? (yield* force(context, value));
  if (subject.kind === "hole") return subject;
  // Through a hole, a constructor of another type can get here.
  if (subject.kind === "con" && term.arms[subject.of.position]?.of === subject.of) {
    return evaluate(
      context,
      environment.withAll(subject.fields, subject.dims),
      (term.arms[subject.of.position] as Arm).body,
    );
  }
  if (subject.kind !== "hcom" || !subject.isFormal)
    return { kind: "case", subject, term, environment, mask: maskOf(subject), context };
  const { r, s, type, tubes, base } = subject;
  const family = bind(
    context,
    (inner, k) => evaluate(inner, environment.with(composite(inner, r, k, type, tubes, base)), term.motive.body),
    "k",
  );
  const sides = mapTubes(context, tubes, (inner, t) => matched(inner, { term, environment }, t));
  return com(
    context,
    r,
    s,
    family,
    sides,
    later(() => matched(context, { term, environment }, base)),
  );
}

type Carry = (inner: Context, position: number, family: Binder, k: Dim) => Result;

/** A constructor's fields, each taken along its type by `carry`. Most are never looked at, so nothing is made early. */
class Carried {
  private readonly context: Context;
  private readonly of: Constructor;
  private readonly parametersAt: (i: Dim) => readonly Value[];
  private readonly carry: Carry;
  private families: Binder[] | undefined;
  private fillers: Binder[] | undefined;

  constructor(context: Context, of: Constructor, parametersAt: (i: Dim) => readonly Value[], carry: Carry) {
    this.context = context;
    this.of = of;
    this.parametersAt = parametersAt;
    this.carry = carry;
  }

  private family(position: number): Binder {
    const { type } = this.of.fields[position] as Constructor["fields"][number];
    this.families ??= new Array(this.of.fields.length);
    this.families[position] ??= bind(this.context, (inner, i) =>
      evaluate(inner, this.environmentAt(i, position), type),
    );
    return this.families[position];
  }

  /** The line that a field travels along. */
  private filler(position: number): Binder {
    this.fillers ??= new Array(this.of.fields.length);
    this.fillers[position] ??= bind(this.context, (inner, k) => this.carry(inner, position, this.family(position), k));
    return this.fillers[position];
  }

  /** The parameters and the first `count` fields, at `i`. */
  environmentAt(i: Dim, count: number, dims?: readonly Dim[]): Environment {
    const fields = Array.from({ length: count }, (_, position) => this.filler(position).at(i));
    return environmentOf(this.parametersAt(i), fields, dims);
  }

  fieldsAt(s: Dim): Value[] {
    return this.of.fields.map((_, position) => this.fieldAt(s, position));
  }

  private fieldAt(s: Dim, position: number): Value {
    return later(() => this.carry(this.context, position, this.family(position), s));
  }
}

export function* coeData(context: Context, coercion: Coercion<Data>): Step {
  const of = atHand(context, coercion.of) ?? (yield* force(context, coercion.of));
  if (of.kind === "hole") return of;
  if (of.kind === "hcom" && of.isFormal) return coeBox(context, coercion, of);
  return of.kind === "con" && of.of.owner === coercion.family.headAt(coercion.s).of
    ? coeConstructor(context, coercion, of)
    : stuckCoe(context, { ...coercion, of }, maskOf(of));
}

// Each case is a function of its own, since a closure keeps every variable that its siblings use.
function coeBox(context: Context, { r, s, family }: Coercion<Data>, box: Box): Result {
  const sides = mapTubes(context, box.tubes, (inner, t) => coe(inner, r, s, family, t));
  return hcom(context, box.r, box.s, family.at(s), sides, coerced(context, r, s, family, box.base));
}

function coeConstructor(context: Context, { r, s, family }: Coercion<Data>, of: Con): Result {
  const parametersAt = (i: Dim): readonly Value[] => family.headAt(i).parameters;
  const carried = new Carried(context, of.of, parametersAt, (inner, position, line, k) =>
    coe(inner, r, k, line, of.fields[position] as Value),
  );
  const parameters = of.of.boundary.length > 0 ? parametersAt(s) : [];
  const result = construct(context, of.of, parameters, carried.fieldsAt(s), of.dims);
  if (of.of.isCoherent) return result;
  const corrections = boundaryOf(of.of, of.dims).map((one) =>
    tube(
      context,
      one,
      (inner, k) =>
        coe(inner, k, s, family, delay(inner, carried.environmentAt(k, of.fields.length, of.dims), one.body)),
      "k",
    ),
  );
  return hcom(context, s, r, family.at(s), corrections, result);
}

/** By canonicity the value has the constructor `of`, unless a hole got in its way. */
function* fieldOf(context: Context, value: Value, of: Constructor, position: number): Step {
  const head = atHand(context, value) ?? (yield* force(context, value));
  if (head.kind === "con" && head.of === of) return head.fields[position] as Value;
  return head.kind === "hole" ? head : { kind: "hole", name: "" };
}

export function* hcomData(context: Context, box: Box, type: Data): Step {
  const base = atHand(context, box.base) ?? (yield* force(context, box.base));
  if (base.kind === "hole") return base;
  if (base.kind !== "con" || base.of.owner !== type.of) return stuckHcom(context, { ...box, base }, type, maskOf(base));
  let { tubes } = box;
  if (context.isOpen || !context.monitor.closed) {
    const i = context.fresh;
    for (const [at, { left, right, body }] of tubes.entries()) {
      const head = yield* force(context.assuming(left, right).extended, body.at(i));
      tubes = tubes.with(at, branch(left, right, new Binder(body.name, i, head)));
      if (head.kind !== "con" || head.of !== base.of)
        return stuckHcom(context, { ...box, tubes, base }, type, maskOutside(i, maskOf(head)));
    }
  }
  const carried = new Carried(
    context,
    base.of,
    () => type.parameters,
    (inner, position, family, k) => {
      const sides = mapTubes(inner, tubes, (deeper, t) => fieldOf(deeper, t, base.of, position));
      const field = base.fields[position] as Value;
      return base.of.fields[position]?.isDependent
        ? com(inner, box.r, k, family, sides, field)
        : hcom(inner, box.r, k, family.at(k), sides, field);
    },
  );
  return { ...base, fields: carried.fieldsAt(box.s) };
}
