// Values, and interval substitution on them, which is only ever written down at the top.

import {
  type Context,
  composed,
  type Dim,
  FIRST_VARIABLE,
  type Mask,
  type Substitution,
  substituted,
} from "./interval.ts";
import type { Case, Constructor, DataType, Definition, Ends } from "./term.ts";
import type { Result } from "./work.ts";

/** A value that a substitution or an assumption may set computing again. */
export interface Blocked {
  readonly mask: Mask;
  /** Where it was last found to be blocked. */
  readonly context: Context;
}

interface Rigid {
  readonly mask?: undefined;
}

export type Faces = readonly Branch<Value>[];
export type Tubes = readonly Branch<Binder>[];

export type Former = Rigid & {
  readonly kind: "pi" | "sigma";
  readonly domain: Value;
  readonly codomain: Closure<Value>;
};
export type Wrapper = Rigid & { readonly kind: "wrapper"; readonly name: string; readonly of: Value };
export type PathType = Rigid & {
  readonly kind: "path";
  readonly family: Closure<Dim>;
  readonly ends: Ends<Value> | undefined;
};
export type Data = Rigid & { readonly kind: "data"; readonly of: DataType; readonly parameters: readonly Value[] };
export type GlueType = Blocked & { readonly kind: "Glue"; readonly base: Value; readonly equivalences: Faces };
export type Variable = Rigid & { readonly kind: "var"; readonly name: string; readonly level: number };

/** It is blocked only if it has a boundary. */
export type Con = (Rigid | Blocked) & {
  readonly kind: "con";
  readonly of: Constructor;
  readonly parameters: readonly Value[];
  readonly fields: readonly Value[];
  readonly dims: readonly Dim[];
};

export interface Composition {
  readonly r: Dim;
  readonly s: Dim;
  readonly type: Value;
  readonly tubes: Tubes;
  readonly base: Value;
}

export interface Eliminator {
  readonly term: Case;
  readonly environment: Environment;
}

export type Neutral = Blocked &
  (
    | { readonly kind: "self"; readonly definition: Definition }
    | { readonly kind: "app"; readonly fn: Value; readonly arg: Value }
    | { readonly kind: "first" | "second"; readonly of: Value }
    | { readonly kind: "unpack"; readonly name: string; readonly of: Value }
    | { readonly kind: "dimApp"; readonly fn: Value; readonly at: Dim; readonly ends: Ends<Value> | undefined }
    | { readonly kind: "coe"; readonly r: Dim; readonly s: Dim; readonly family: Binder; readonly of: Value }
    | ({ readonly kind: "hcom"; readonly isFormal: boolean } & Composition)
    | { readonly kind: "unglue"; readonly of: Value; readonly equivalences: Faces }
    | ({ readonly kind: "case"; readonly subject: Value } & Eliminator)
  );

/** A value that shows its head. */
export type Head =
  | (Rigid &
      (
        | { readonly kind: "U" }
        | { readonly kind: "hole"; readonly name: string }
        | { readonly kind: "lam"; readonly body: Closure<Value> }
        | { readonly kind: "pair"; readonly first: Value; readonly second: Value }
        | { readonly kind: "pack"; readonly of: Value }
        | { readonly kind: "dimLam"; readonly body: Closure<Dim>; readonly ends: Ends<Value> | undefined }
      ))
  | (Blocked & { readonly kind: "glue"; readonly base: Value; readonly equivalences: Faces; readonly parts: Faces })
  | Former
  | Wrapper
  | PathType
  | Data
  | GlueType
  | Variable
  | Con
  | Neutral;

declare const FORCED: unique symbol;

/** A head that is up to date with the current cofibration. Only `force` makes one. */
export type Forced = Head & { readonly [FORCED]: true };

/** `make` runs in the context, and so under the cofibration, that it captured. */
export interface Thunk {
  readonly kind: "thunk";
  make: (() => Result) | undefined;
  value: Head | Moved | undefined;
  /** It was made where no interval variable is in scope. */
  readonly isConstant: boolean;
}

export interface Moved {
  readonly kind: "moved";
  readonly value: Head | Thunk;
  readonly by: Substitution;
}

export type Value = Head | Thunk | Moved;

export const UNIVERSE: Head = { kind: "U" };

export const later = (make: () => Result, isConstant: boolean = false): Value => ({
  kind: "thunk",
  make,
  value: undefined,
  isConstant,
});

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

abstract class Movable {
  abstract moved(by: Substitution): Movable;
}

function movedPart(part: unknown, by: Substitution): unknown {
  if (typeof part === "number") return substituted(part, by);
  if (typeof part !== "object") return part;
  if (Array.isArray(part)) return part.length === 0 ? part : part.map((one) => movedPart(one, by));
  if (part instanceof Movable) return part.moved(by);
  // What has no kind is syntax or a declaration, and has no free variables.
  return (part as Value).kind === undefined ? part : moved(part as Value, by);
}

/** Pushes a substitution down by one layer, into the fields of a head or of a closure's record. */
export function pushed<T extends object>(record: T, by: Substitution): T {
  const copy = { ...record } as Record<string, unknown>;
  for (const key in copy) if (key !== "mask") copy[key] = movedPart(copy[key], by);
  return copy as T;
}

/** A top-level function, which sees nothing but the record that it is given. */
export type Rule<Captured, Argument> = (context: Context, captured: Captured, argument: Argument) => Result;

/** A defunctionalized closure: a rule, and first-order data that a substitution can act on. */
export class Closure<Argument> extends Movable {
  readonly name: string;
  private readonly rule: Rule<object, Argument>;
  private readonly captured: object;
  private readonly pending: Substitution | undefined;

  private constructor(name: string, rule: Rule<object, Argument>, captured: object, pending?: Substitution) {
    super();
    this.name = name;
    this.rule = rule;
    this.captured = captured;
    this.pending = pending;
  }

  static of<Captured extends object, Argument>(
    name: string,
    rule: Rule<Captured, Argument>,
    captured: Captured,
  ): Closure<Argument> {
    return new Closure(name, rule as Rule<object, Argument>, captured);
  }

  moved(by: Substitution): Closure<Argument> {
    return new Closure(this.name, this.rule, this.captured, composed(this.pending, by));
  }

  get record(): object {
    return this.pending ? pushed(this.captured, this.pending) : this.captured;
  }

  hasRuleOf({ rule }: Closure<Argument>): boolean {
    return rule === this.rule;
  }

  apply(context: Context, argument: Argument): Result {
    return this.rule(context, this.record, argument);
  }
}

/** A plain value under an interval binder, for where a rule looks under it. */
export class Binder<Body extends Value = Value> extends Movable {
  readonly name: string;
  private readonly variable: Dim;
  private readonly body: Body;
  private readonly pending: Substitution | undefined;

  constructor(name: string, variable: Dim, body: Body, pending?: Substitution) {
    super();
    this.name = name;
    this.variable = variable;
    this.body = body;
    this.pending = pending;
  }

  moved(by: Substitution): Binder<Body> {
    return new Binder(this.name, this.variable, this.body, composed(this.pending, by));
  }

  private instantiation(dim: Dim): Substitution | undefined {
    const { pending = [], variable } = this;
    // Of its final size, since one that grows takes several times the memory.
    const images = new Array<Dim>(variable - FIRST_VARIABLE + 1).fill(dim);
    let isIdentity = dim === variable;
    for (let outer = FIRST_VARIABLE; outer < variable; outer++) {
      const image = substituted(outer, pending);
      isIdentity &&= image === outer;
      images[outer - FIRST_VARIABLE] = image;
    }
    return isIdentity ? undefined : images;
  }

  at(dim: Dim): Value {
    const by = this.instantiation(dim);
    return by ? moved(this.body, by) : this.body;
  }

  /** For a body whose head no substitution can change. */
  headAt(dim: Dim): Body {
    const by = this.instantiation(dim);
    return by ? pushed(this.body, by) : this.body;
  }
}

/** One branch of a system. Its body makes sense only where `left = right`. */
export class Branch<Body extends Value | Binder> extends Movable {
  readonly left: Dim;
  readonly right: Dim;
  readonly body: Body;

  constructor(left: Dim, right: Dim, body: Body) {
    super();
    this.left = left;
    this.right = right;
    this.body = body;
  }

  moved(by: Substitution): Branch<Body> {
    return new Branch(substituted(this.left, by), substituted(this.right, by), movedPart(this.body, by) as Body);
  }
}

/** A substitution on a cell covers its value and all after it. */
interface Cell {
  readonly value: Value;
  readonly rest: Cell | undefined;
  readonly pending: Substitution | undefined;
}

export class Environment extends Movable {
  static readonly EMPTY: Environment = new Environment(undefined, [], []);
  private readonly cells: Cell | undefined;
  readonly dims: Substitution;
  /** The definitions whose calls to themselves are left as they are. */
  readonly opaque: readonly Definition[];

  private constructor(cells: Cell | undefined, dims: Substitution, opaque: readonly Definition[]) {
    super();
    this.cells = cells;
    this.dims = dims;
    this.opaque = opaque;
  }

  /** For looking into the arms of a stuck case. */
  inside({ owner }: Case): Environment {
    return !owner || this.opaque.includes(owner)
      ? this
      : new Environment(this.cells, this.dims, [...this.opaque, owner]);
  }

  with(value: Value): Environment {
    return new Environment({ value, rest: this.cells, pending: undefined }, this.dims, this.opaque);
  }

  withAll(values: readonly Value[], dims: readonly Dim[] = []): Environment {
    let { cells } = this;
    for (const value of values) cells = { value, rest: cells, pending: undefined };
    return new Environment(cells, dims.length === 0 ? this.dims : [...this.dims, ...dims], this.opaque);
  }

  withDim(dim: Dim): Environment {
    return new Environment(this.cells, this.dims.concat(dim), this.opaque);
  }

  moved(by: Substitution): Environment {
    const { cells } = this;
    return new Environment(
      cells && { value: cells.value, rest: cells.rest, pending: composed(cells.pending, by) },
      composed(this.dims, by),
      this.opaque,
    );
  }

  dim(dim: Dim): Dim {
    return substituted(dim, this.dims);
  }

  /** Innermost first. */
  get values(): Value[] {
    const values: Value[] = [];
    let by: Substitution | undefined;
    for (let cell = this.cells; cell; cell = cell.rest) {
      if (cell.pending) by = by ? composed(cell.pending, by) : cell.pending;
      values.push(by ? moved(cell.value, by) : cell.value);
    }
    return values;
  }

  lookup(index: number): Value {
    let cell = this.cells as Cell;
    let by = cell.pending;
    for (let left = index; left > 0; left--) {
      cell = cell.rest as Cell;
      if (cell.pending) by = by ? composed(cell.pending, by) : cell.pending;
    }
    return by ? moved(cell.value, by) : cell.value;
  }
}
