// Interval substitution on values. It is only ever written down at the top, and `pushed` takes it down by one layer.
import type { Binder, Closure } from "./closures.ts";
import type { Environment } from "./environment.ts";
import { composed, type Dim, type Substitution, substituted } from "./interval.ts";
import type { Ends } from "./term.ts";
import type { Faces, Head, Tubes, Value } from "./value.ts";

/** No substitution changes it. A variable must not even be copied, as it is known by its identity. */
export function isInert(value: Value): boolean {
  if (value.kind === "thunk") return value.isConstant;
  if (value.kind === "con") return value.fields.length === 0 && value.dims.length === 0;
  return value.kind === "var" || value.kind === "U" || (value.kind === "data" && value.parameters.length === 0);
}

/** The substitution is delayed, and composed with one that already waits. */
export function moved(value: Value, by: Substitution): Value {
  const known = value.kind === "thunk" && !value.isConstant ? (value.value ?? value) : value;
  if (known.kind === "moved") return { kind: "moved", value: known.value, by: composed(known.by, by) };
  return isInert(known) ? known : { kind: "moved", value: known, by };
}

/** Something to do with each sort of part that a value or a closure can hold. */
export interface Each {
  dim(dim: Dim): Dim;
  value(value: Value): Value;
  binder<Body extends Value>(binder: Binder<Body>): Binder<Body>;
  closure<Argument>(closure: Closure<Argument>): Closure<Argument>;
  tubes(tubes: Tubes): Tubes;
  environment(environment: Environment): Environment;
  /** Syntax, which has no free variables. */
  code<Code>(code: Code): Code;
}

export const eachEnd = ([left, right]: Ends<Value>, each: Each): Ends<Value> => [each.value(left), each.value(right)];

export class Mover implements Each {
  declare private readonly by: Substitution;

  constructor(by: Substitution) {
    this.by = by;
  }

  dim(dim: Dim): Dim {
    return substituted(dim, this.by);
  }

  value(value: Value): Value {
    return moved(value, this.by);
  }

  values(values: readonly Value[]): readonly Value[] {
    return values.length === 0 ? values : values.map((value) => moved(value, this.by));
  }

  binder<Body extends Value>(binder: Binder<Body>): Binder<Body> {
    return binder.moved(this.by);
  }

  closure<Argument>(closure: Closure<Argument>): Closure<Argument> {
    return closure.moved(this.by);
  }

  tubes(tubes: Tubes): Tubes {
    return tubes.map(({ left, right, body }) => ({
      left: this.dim(left),
      right: this.dim(right),
      body: body.moved(this.by),
    }));
  }

  faces(faces: Faces): Faces {
    return faces.map(({ left, right, body }) => ({
      left: this.dim(left),
      right: this.dim(right),
      body: moved(body, this.by),
    }));
  }

  environment(environment: Environment): Environment {
    return environment.moved(this.by);
  }

  code<Code>(code: Code): Code {
    return code;
  }
}

/** A copy of the head, with the substitution on each of its parts. Its mask is still the old one. */
export function pushed<One extends Head>(one: One, by: Substitution): One;
export function pushed(head: Head, by: Substitution): Head {
  const each = new Mover(by);
  switch (head.kind) {
    case "U":
    case "var":
    case "hole":
      return head;
    case "self":
      return { ...head };
    case "lam":
      return { kind: "lam", body: each.closure(head.body) };
    case "dimLam":
      return { kind: "dimLam", body: each.closure(head.body), ends: head.ends && eachEnd(head.ends, each) };
    case "pair":
      return { kind: "pair", first: each.value(head.first), second: each.value(head.second) };
    case "pi":
    case "sigma":
      return { kind: head.kind, domain: each.value(head.domain), codomain: each.closure(head.codomain) };
    case "path":
      return { kind: "path", family: each.closure(head.family), ends: head.ends && eachEnd(head.ends, each) };
    case "data":
      return { kind: "data", of: head.of, parameters: each.values(head.parameters) };
    case "con":
      return {
        ...head,
        parameters: each.values(head.parameters),
        fields: each.values(head.fields),
        dims: head.dims.length === 0 ? head.dims : composed(head.dims, by),
      };
    case "pack":
    case "wrapper":
    case "unpack":
    case "first":
    case "second":
      return { ...head, of: each.value(head.of) };
    case "app":
      return { ...head, fn: each.value(head.fn), arg: each.value(head.arg) };
    case "dimApp":
      return { ...head, fn: each.value(head.fn), at: each.dim(head.at), ends: head.ends && eachEnd(head.ends, each) };
    case "coe":
      return {
        ...head,
        r: each.dim(head.r),
        s: each.dim(head.s),
        family: each.binder(head.family),
        of: each.value(head.of),
      };
    case "hcom":
      return {
        ...head,
        r: each.dim(head.r),
        s: each.dim(head.s),
        type: each.value(head.type),
        tubes: each.tubes(head.tubes),
        base: each.value(head.base),
      };
    case "Glue":
      return { ...head, base: each.value(head.base), equivalences: each.faces(head.equivalences) };
    case "glue":
      return {
        ...head,
        base: each.value(head.base),
        equivalences: each.faces(head.equivalences),
        parts: each.faces(head.parts),
      };
    case "unglue":
      return { ...head, of: each.value(head.of), equivalences: each.faces(head.equivalences) };
    case "case":
      return { ...head, subject: each.value(head.subject), environment: each.environment(head.environment) };
  }
}
