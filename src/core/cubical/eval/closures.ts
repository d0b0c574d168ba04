// The two ways in which a value binds a variable, and the branches of a system.
// Fields are declared, since the compiler would else initialize each twice.
import { type Context, composed, type Dim, FIRST_VARIABLE, type Substitution, substituted } from "./interval.ts";
import { type Each, Mover, moved, pushed } from "./moving.ts";
import type { Head, Value } from "./value.ts";
import type { Result } from "./work.ts";

/** A top-level function, which sees nothing but the record that it is given. */
export type Rule<Captured, Argument> = (context: Context, captured: Captured, argument: Argument) => Result;

/** Rebuilds a record part by part. Substitution and conversion both go through this. */
export type Parts<Captured> = (captured: Captured, each: Each) => Captured;

/** A defunctionalized closure: a rule, and first-order data that a substitution can act on. */
export class Closure<Argument> {
  declare readonly name: string;
  declare private readonly rule: Rule<unknown, Argument>;
  declare private readonly parts: Parts<unknown>;
  declare private readonly captured: unknown;
  declare private readonly pending: Substitution | undefined;

  private constructor(
    name: string,
    rule: Rule<unknown, Argument>,
    parts: Parts<unknown>,
    captured: unknown,
    pending?: Substitution,
  ) {
    this.name = name;
    this.rule = rule;
    this.parts = parts;
    this.captured = captured;
    this.pending = pending;
  }

  static of<Captured, Argument>(
    name: string,
    rule: Rule<Captured, Argument>,
    parts: Parts<Captured>,
    captured: Captured,
  ): Closure<Argument> {
    return new Closure(name, rule as Rule<unknown, Argument>, parts as Parts<unknown>, captured);
  }

  moved(by: Substitution): Closure<Argument> {
    return new Closure(this.name, this.rule, this.parts, this.captured, composed(this.pending, by));
  }

  private get record(): unknown {
    return this.pending ? this.parts(this.captured, new Mover(this.pending)) : this.captured;
  }

  visit(each: Each): void {
    this.parts(this.record, each);
  }

  hasRuleOf({ rule }: Closure<Argument>): boolean {
    return rule === this.rule;
  }

  apply(context: Context, argument: Argument): Result {
    return this.rule(context, this.record, argument);
  }
}

/** A plain value under an interval binder, for where a rule looks under it. */
export class Binder<Body extends Value = Value> {
  declare readonly name: string;
  declare private readonly variable: Dim;
  declare private readonly body: Body;
  declare private readonly pending: Substitution | undefined;

  constructor(name: string, variable: Dim, body: Body, pending?: Substitution) {
    this.name = name;
    this.variable = variable;
    this.body = body;
    this.pending = pending;
  }

  moved(by: Substitution): Binder<Body> {
    return new Binder(this.name, this.variable, this.body, composed(this.pending, by));
  }

  private instantiation(dim: Dim): Substitution | undefined {
    const { pending, variable } = this;
    if (!pending && dim === variable) return undefined;
    // Of its final size, since one that grows takes several times the memory.
    const images = new Array<Dim>(variable - FIRST_VARIABLE + 1);
    let isIdentity = dim === variable;
    for (let outer = FIRST_VARIABLE; outer < variable; outer++) {
      const image = pending ? substituted(outer, pending) : outer;
      isIdentity &&= image === outer;
      images[outer - FIRST_VARIABLE] = image;
    }
    images[variable - FIRST_VARIABLE] = dim;
    return isIdentity ? undefined : images;
  }

  at(dim: Dim): Value {
    const by = this.instantiation(dim);
    return by ? moved(this.body, by) : this.body;
  }

  /** For a body whose head no substitution can change. */
  headAt<Own extends Head>(this: Binder<Own>, dim: Dim): Own {
    const by = this.instantiation(dim);
    return by ? pushed(this.body, by) : this.body;
  }
}

/** One branch of a system. Its body makes sense only where `left = right`. */
export interface Branch<Body extends Value | Binder> {
  readonly left: Dim;
  readonly right: Dim;
  readonly body: Body;
}

export const branch = <Body extends Value | Binder>(left: Dim, right: Dim, body: Body): Branch<Body> => ({
  left,
  right,
  body,
});
