// Untyped conversion, with η for functions, paths, pairs, wrappers and Glue.

import { Binder, type Branch, type Closure } from "./eval/closures.ts";
import { applied, applyDim, projected, unpack } from "./eval/eliminate.ts";
import type { Environment } from "./eval/environment.ts";
import { delay } from "./eval/evaluate.ts";
import { atHand, force } from "./eval/force.ts";
import { unglue } from "./eval/glue.ts";
import type { Context } from "./eval/interval.ts";
import { undecided } from "./eval/systems.ts";
import type { Arm } from "./eval/term.ts";
import { type Eliminator, type Forced, type Head, later, UNIVERSE, type Value } from "./eval/value.ts";
import { Run, type Work } from "./eval/work.ts";
import { openArm } from "./quote.ts";

type Goal = readonly [context: Context, left: Value, right: Value];

/** What remains to be compared, in order; or nothing if the two already differ. */
type Goals = readonly Goal[] | undefined;

/** It is told from others by its identity. */
export const freshVariable = (name: string): Value => ({ kind: "var", name, level: -1 });

const INTRODUCTIONS: ReadonlySet<Head["kind"]> = new Set(["lam", "dimLam", "pair", "pack", "glue"]);
const STUCK: ReadonlySet<Head["kind"]> = new Set([
  "var",
  "self",
  "app",
  "first",
  "second",
  "unpack",
  "dimApp",
  "coe",
  "hcom",
  "unglue",
  "case",
]);

/** `concat` is several times faster than `flat`. */
const all = (...groups: Goals[]): Goals =>
  groups.includes(undefined) ? undefined : ([] as Goal[]).concat(...(groups as Goal[][]));

function pairwise(context: Context, a: readonly Value[], b: readonly Value[]): Goals {
  return a.length === b.length ? a.map((one, at) => [context, one, b[at] as Value]) : undefined;
}

function systems<Body extends Value | Binder>(
  context: Context,
  a: readonly Branch<Body>[],
  b: readonly Branch<Body>[],
): Goals {
  const [ours, theirs] = [undecided(context, a), undecided(context, b)];
  if (
    ours.length !== theirs.length ||
    ours.some(({ left, right }, at) => left !== theirs[at]?.left || right !== theirs[at].right)
  )
    return undefined;
  const open = (body: Value | Binder): Value => (body instanceof Binder ? body.at(context.fresh) : body);
  return ours.map(({ left, right, body }, at) => {
    const inner = context.assuming(left, right);
    return [body instanceof Binder ? inner.extended : inner, open(body), open((theirs[at] as Branch<Body>).body)];
  });
}

function closures<Argument>(inner: Context, a: Closure<Argument>, b: Closure<Argument>, argument: Argument): Goal {
  return [inner, later(() => a.apply(inner, argument)), later(() => b.apply(inner, argument))];
}

function eliminators(context: Context, a: Eliminator, b: Eliminator): Goals {
  if (a.term.arms.length !== b.term.arms.length || a.term.arms[0]?.of !== b.term.arms[0]?.of) return undefined;
  const x = freshVariable("x");
  const motiveOf = ({ term, environment }: Eliminator): Value =>
    delay(context.opened, environment.inside(term).with(x), term.motive.body);
  const arms = a.term.arms.map((arm, at): Goal => {
    const { inner, fields, dims } = openArm(context, arm, freshVariable);
    const bodyOf = ({ term, environment }: Eliminator): Value =>
      delay(inner, environment.inside(term).withAll(fields, dims), (term.arms[at] as Arm).body);
    return [inner, bodyOf(a), bodyOf(b)];
  });
  return [[context.opened, motiveOf(a), motiveOf(b)], ...arms];
}

/** `other` is stuck, or an introduction of the same kind. */
function byElimination(context: Context, intro: Forced, other: Forced): Goals {
  const both = (inner: Context, eliminate: (value: Value) => Value): Goal => [
    inner,
    eliminate(intro),
    eliminate(other),
  ];
  switch (intro.kind) {
    case "lam": {
      const [inner, x] = [context.opened, freshVariable(intro.body.name)];
      return [both(inner, (value) => applied(inner, value, x))];
    }
    case "dimLam":
      return [
        both(context.extended, (value) => later(() => applyDim(context.extended, value, context.fresh, intro.ends))),
      ];
    case "pair":
      return [
        both(context, (value) => projected(context, "first", value)),
        both(context, (value) => projected(context, "second", value)),
      ];
    case "glue": {
      if (other.kind === "glue")
        return all(
          [[context, intro.base, other.base]],
          systems(context, intro.equivalences, other.equivalences),
          systems(context, intro.parts, other.parts),
        );
      const parts = undecided(context, intro.parts).map(
        ({ left, right, body }): Goal => [context.assuming(left, right), body, other],
      );
      return [[context, intro.base, later(() => unglue(context, other, intro.equivalences))], ...parts];
    }
    default:
      return [both(context, (value) => later(() => unpack(context, value, "_")))];
  }
}

function byParts(context: Context, a: Forced, other: Forced): Goals {
  const like = <One extends Head>(_one: One): One => other as Head as One;
  const goal = (left: Value, right: Value): Goal => [context, left, right];
  switch (a.kind) {
    case "U":
      return [];
    case "self":
      return a.definition === like(a).definition ? [] : undefined;
    case "pi":
    case "sigma":
      return [
        goal(a.domain, like(a).domain),
        closures(context.opened, a.codomain, like(a).codomain, freshVariable(a.codomain.name)),
      ];
    case "wrapper":
    case "first":
    case "second":
    case "unpack":
      return [goal(a.of, like(a).of)];
    case "path":
      return all(
        [closures(context.extended, a.family, like(a).family, context.fresh)],
        pairwise(context, a.ends ?? [], like(a).ends ?? []),
      );
    case "data":
      return a.of === like(a).of ? pairwise(context, a.parameters, like(a).parameters) : undefined;
    case "con":
      return a.of === like(a).of && a.dims.every((dim, at) => context.isTrue(dim, like(a).dims[at] as number))
        ? pairwise(context, a.fields, like(a).fields)
        : undefined;
    case "app":
      return [goal(a.fn, like(a).fn), goal(a.arg, like(a).arg)];
    case "dimApp":
      return context.isTrue(a.at, like(a).at) ? [goal(a.fn, like(a).fn)] : undefined;
    case "coe":
    case "hcom":
      if (!context.isTrue(a.r, like(a).r) || !context.isTrue(a.s, like(a).s)) return undefined;
      if (a.kind === "coe")
        return [
          [context.extended, a.family.at(context.fresh), like(a).family.at(context.fresh)],
          goal(a.of, like(a).of),
        ];
      return all([goal(a.type, like(a).type)], systems(context, a.tubes, like(a).tubes), [goal(a.base, like(a).base)]);
    case "Glue":
      return all([goal(a.base, like(a).base)], systems(context, a.equivalences, like(a).equivalences));
    case "unglue":
      return all([goal(a.of, like(a).of)], systems(context, a.equivalences, like(a).equivalences));
    case "case":
      return all([goal(a.subject, like(a).subject)], eliminators(context, a, like(a)));
    default:
      return undefined;
  }
}

function goalsFor(context: Context, a: Forced, b: Forced): Goals {
  if (a.kind === "hole" || b.kind === "hole") return [];
  if (INTRODUCTIONS.has(a.kind))
    return a.kind === b.kind || STUCK.has(b.kind) ? byElimination(context, a, b) : undefined;
  if (INTRODUCTIONS.has(b.kind)) return STUCK.has(a.kind) ? byElimination(context, b, a) : undefined;
  return a.kind === b.kind ? byParts(context, a, b) : undefined;
}

/** One part of a closure's record, and how to compare it with the same part of another. */
interface Part {
  readonly own: unknown;
  goalsWith(other: never): Goals;
}

function environments(context: Context, a: Environment, b: Environment): Goals {
  const isAlike = <T>(ours: readonly T[], theirs: readonly T[], test: (x: T, y: T) => boolean): boolean =>
    ours.length === theirs.length && ours.every((one, at) => test(one, theirs[at] as T));
  if (a === b) return [];
  const agrees = isAlike(a.opaque, b.opaque, Object.is) && isAlike(a.dims, b.dims, (x, y) => context.isTrue(x, y));
  return agrees ? pairwise(context, a.values.reverse(), b.values.reverse()) : undefined;
}

function partsOf<Argument>(context: Context, closure: Closure<Argument>): Part[] {
  const parts: Part[] = [];
  function part<T>(own: T, goalsWith: (other: T) => Goals): T {
    parts.push({ own, goalsWith });
    return own;
  }
  closure.visit({
    dim: (a) => part(a, (b) => (context.isTrue(a, b) ? [] : undefined)),
    value: (a) => part(a, (b) => [[context, a, b]]),
    binder: (a) => part(a, (b) => [[context.extended, a.at(context.fresh), b.at(context.fresh)]]),
    closure: (a) => part(a, (b) => records(context, a, b)),
    tubes: (a) => part(a, (b) => systems(context, a, b)),
    environment: (a) => part(a, (b) => environments(context, a, b)),
    code: (a) => part(a, () => undefined),
  });
  return parts;
}

/** Two closures of one rule have parts of the same sorts, in the same order. */
function records<Argument>(context: Context, a: Closure<Argument>, b: Closure<Argument>): Goals {
  if (!a.hasRuleOf(b)) return undefined;
  const [ours, theirs] = [partsOf(context, a), partsOf(context, b)];
  if (ours.length !== theirs.length) return undefined;
  return all(
    ...ours.map(({ own, goalsWith }, at) => (own === theirs[at]?.own ? [] : goalsWith(theirs[at]?.own as never))),
  );
}

/** Goals that suffice: the same code on equal data is equal, though its normal form may be enormous. */
function shortCut(context: Context, a: Forced, b: Forced): Goals {
  if (a.kind === "lam" && b.kind === "lam") return records(context, a.body, b.body);
  if (a.kind !== "case" || b.kind !== "case" || a.term !== b.term) return undefined;
  return all([[context, a.subject, b.subject]], environments(context, a.environment, b.environment));
}

const GUESS_MOVES = 100_000;

/** The data may hold what the code never needs, so this has a budget of its own, and failing proves nothing. */
function* holdAtAGlance(goals: readonly Goal[]): Work<boolean> {
  const run = new Run(solve(goals, true), Infinity);
  // Each of its moves is one of ours too.
  while (run.moves < GUESS_MOVES) {
    if (run.advance(1)) return run.result;
    yield UNIVERSE;
  }
  return false;
}

export const convertible = (context: Context, left: Value, right: Value): Work<boolean> =>
  solve([[context, left, right]], false);

function* solve(first: readonly Goal[], isGuess: boolean): Work<boolean> {
  const waiting = [...first];
  for (let goal = waiting.pop(); goal; goal = waiting.pop()) {
    const [inner, left, right] = goal;
    if (left === right) continue;
    // The `yield` makes each comparison a move, so that two endless values meet the budget.
    const a = atHand(inner, yield left) ?? (yield* force(inner, left));
    const b = atHand(inner, right) ?? (yield* force(inner, right));
    const enough = a === b ? [] : shortCut(inner, a, b);
    if (enough && !isGuess && (yield* holdAtAGlance(enough))) continue;
    const goals = (isGuess && enough) || goalsFor(inner, a, b);
    if (!goals) return false;
    for (const next of goals.toReversed()) waiting.push(next);
  }
  return true;
}
