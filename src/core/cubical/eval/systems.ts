// Making and evaluating systems. A branch's body is computed on demand, under its own cofibration.

import { Binder, type Branch, branch } from "./closures.ts";
import { type Context, type Dim, FIRST_VARIABLE, type Mask, maskOfDim } from "./interval.ts";
import { later, type Tubes, type Value } from "./value.ts";
import type { Result } from "./work.ts";

type Under = (inner: Context, variable: Dim) => Result;

type Change = (inner: Context, body: Value, variable: Dim) => Result;

export interface Equation {
  readonly left: Dim;
  readonly right: Dim;
}

export const equation = (left: Dim, right: Dim): Equation => ({ left, right });

export function bind(context: Context, body: Under, name: string = "i"): Binder {
  return new Binder(
    name,
    context.fresh,
    later(() => body(context.extended, context.fresh)),
  );
}

export function face(context: Context, { left, right }: Equation, body: (inner: Context) => Result): Branch<Value> {
  return branch(
    left,
    right,
    later(() => body(context.assuming(left, right))),
  );
}

export function tube(context: Context, { left, right }: Equation, body: Under, name: string = "i"): Branch<Binder> {
  const { fresh } = context;
  return branch(
    left,
    right,
    new Binder(
      name,
      fresh,
      later(() => body(context.assuming(left, right).extended, fresh)),
    ),
  );
}

export function constantTube(context: Context, { left, right }: Equation, value: Value): Branch<Binder> {
  return branch(left, right, new Binder("_", context.fresh, value));
}

export function mapTubes(context: Context, tubes: Tubes, change: Change): Tubes {
  return tubes.map((one) => changedTube(context, one, change));
}

/** As `tube` would make it, with one closure in place of two. Long evaluations hold little but these. */
function changedTube(context: Context, one: Branch<Binder>, change: Change): Branch<Binder> {
  const body = later(() => {
    const { fresh } = context;
    return change(context.assuming(one.left, one.right).extended, one.body.at(fresh), fresh);
  });
  return branch(one.left, one.right, new Binder("i", context.fresh, body));
}

export function trueBranch<One extends Equation>(context: Context, system: readonly One[]): One | undefined {
  return system.find(({ left, right }) => context.isTrue(left, right));
}

/** The branches that are not false, in order, each with its representatives and any constant on the right. */
export function undecided<Body extends Value | Binder>(
  context: Context,
  system: readonly Branch<Body>[],
): readonly Branch<Body>[] {
  const isTidy = ({ left, right }: Equation): boolean =>
    left >= FIRST_VARIABLE && context.force(left) === left && context.force(right) === right;
  if (system.every(isTidy)) return system;
  return system
    .filter(({ left, right }) => !context.isFalse(left, right))
    .map(({ left, right, body }) => {
      const [a, b] = [context.force(left), context.force(right)];
      return a < FIRST_VARIABLE ? branch(b, a, body) : branch(a, b, body);
    });
}

export function maskOfSystem(context: Context, system: readonly Equation[]): Mask {
  return system.reduce(
    (mask, { left, right }) => mask | maskOfDim(context.force(left)) | maskOfDim(context.force(right)),
    0,
  );
}
