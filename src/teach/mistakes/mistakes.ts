// The usual mistakes, each as a way of making the wrong answers that it leads to.

import { placesIn, reductsOf, replaced, replacedAt, subtermAt } from "../../core/reduce/reducts.ts";
import { type Contraction, contractionOf, type Path } from "../../core/reduce/rules.ts";
import { settle } from "../../core/subst/delay.ts";
import { weaken } from "../../core/subst/operations.ts";
import { sizeOf } from "../../core/subst/size.ts";
import { fold } from "../../core/term/recursion.ts";
import { childrenOf, namesBound, withChildren } from "../../core/term/shape.ts";
import { app, type Exposed, lam, type Term, variable } from "../../core/term/term.ts";
import { withIndices, withNames } from "./named.ts";

export type MistakeKind =
  | "capture"
  | "shadowing"
  | "missed"
  | "other-redex"
  | "several-steps"
  | "grouping"
  | "short-body"
  | "long-body"
  | "unshifted"
  | "fix-binds-one"
  | "counting"
  | "unfinished"
  | "finished"
  | "unchanged"
  | "different";

export interface Mistake {
  readonly kind: MistakeKind;
  /** Code is between backticks. */
  readonly message: string;
}

export type Guess = readonly [answer: Term, mistake: Mistake];

const MAX_SUBSETS = 6;
const MAX_SWALLOWING_NODES = 400;

/** Replaces the names that a step binds, with no care for capture. `wanted` picks among the occurrences. */
function substituteNames(
  step: Contraction,
  wanted: (occurrence: number, isShadowed: boolean) => boolean,
): { term: Exposed; names: string[] } {
  const names: string[] = [];
  const term = fold<[Exposed, readonly string[]], Exposed>(
    [step.body as Exposed, []],
    ([node, inner]) => childrenOf(node).map((child, slot) => [child as Exposed, [...inner, ...namesBound(node, slot)]]),
    ([node, inner], children) => {
      const binding = node.kind === "free" ? step.bindings.find(({ name }) => name === node.name) : undefined;
      if (!binding) return withChildren(node, children);
      const isShadowed = inner.includes(binding.name);
      if (!isShadowed) names.push(binding.name);
      return wanted(names.length - 1, isShadowed) ? (binding.value as Exposed) : node;
    },
  );
  return { term, names };
}

/** What goes wrong in substituting by name, for the redex at `path`. */
export function* namedSlips(term: Exposed, path: Path): Generator<Guess> {
  const named = withNames(term);
  const step = contractionOf(subtermAt(named, path));
  if (!step || step.bindings.length === 0) return;
  const answer = (wanted: Parameters<typeof substituteNames>[1]): Term =>
    withIndices(replacedAt(named, path, substituteNames(step, wanted).term));
  const { names } = substituteNames(step, () => false);
  const x = `\`${step.bindings[0]?.name}\``;

  const message =
    "A free variable was captured: it was free in the argument, and has landed under a binder of the same name. First give that binder, and only its own variable, a new name.";
  yield [answer((_, isShadowed) => !isShadowed), { kind: "capture", message }];
  yield [
    answer(() => true),
    {
      kind: "shadowing",
      message: `A shadowed variable was replaced: under an inner binder of its own, ${x} is another variable, and stays.`,
    },
  ];
  const missed: Mistake = {
    kind: "missed",
    message: `An occurrence was missed: every free \`${names[0]}\` in the body is replaced.`,
  };
  const subsets =
    names.length <= MAX_SUBSETS
      ? Array.from({ length: 2 ** names.length - 1 }, (_, bits) => (at: number) => (bits >> at) % 2 === 1)
      : [];
  for (const isReplaced of [
    ...subsets,
    ...names.flatMap((_, one) => [(at: number) => at !== one, (at: number) => at <= one]),
  ]) {
    yield [answer((at, isShadowed) => !isShadowed && isReplaced(at)), missed];
  }
}

/** Rewrites each index, knowing the binders above it, innermost first: one list of names for each node. */
export function reindexed(
  term: Exposed,
  rewrite: (index: number, binders: readonly (readonly string[])[]) => Term,
): Exposed {
  return fold<[Exposed, readonly (readonly string[])[]], Exposed>(
    [term, []],
    ([node, binders]) =>
      childrenOf(node).map((child, slot) => [
        child as Exposed,
        namesBound(node, slot).length > 0 ? [namesBound(node, slot), ...binders] : binders,
      ]),
    ([node, binders], children) =>
      node.kind === "var" ? (rewrite(node.index, binders) as Exposed) : withChildren(node, children),
  );
}

/** What goes wrong in substituting by index, for the redex at `path`. */
export function* indexSlips(term: Exposed, path: Path): Generator<Guess> {
  const step = contractionOf(subtermAt(term, path));
  if (!step || step.bindings.length === 0) return;
  const { bindings } = step;
  const answer = (lifts: boolean, lowers: number, isFixOne: boolean): Term =>
    replacedAt(
      term,
      path,
      reindexed(step.body as Exposed, (index, binders) => {
        const under = isFixOne ? binders.length : binders.flat().length;
        const value = bindings[index - under]?.value;
        if (index < under) return variable(index);
        return value && index - under < Math.max(lowers, 1) + (isFixOne ? 0 : 1)
          ? weaken(lifts ? under : 0, value)
          : variable(index - lowers);
      }),
    );
  const lift = "the argument's free indices go up by one for each binder that it is put under";
  const lower = `the body's other free indices go down by ${bindings.length}, as their way out loses a binder`;
  yield [answer(false, bindings.length, false), { kind: "unshifted", message: `An index was not shifted: ${lift}.` }];
  yield [answer(true, 0, false), { kind: "unshifted", message: `An index was not shifted: ${lower}.` }];
  yield [
    answer(false, 0, false),
    { kind: "unshifted", message: `The indices were not shifted: ${lift}, and ${lower}.` },
  ];
  for (const guess of [answer(true, 1, true), answer(true, 1, false), answer(true, bindings.length, true)])
    yield [guess, FIX_BINDS_ONE];
}

export const FIX_BINDS_ONE: Mistake = {
  kind: "fix-binds-one",
  message: "`fix` was counted as binding one index. It binds two: the argument is 0, and the function itself is 1.",
};

const GROUPING: Mistake = {
  kind: "grouping",
  message: "Application was grouped to the right. `a b c` means `(a b) c`.",
};
const SHORT_BODY: Mistake = {
  kind: "short-body",
  message: "A λ's body was ended too early. It reaches as far right as it can: `λx. a b` means `λx. (a b)`.",
};

/** The terms that `term` is taken for when its brackets are guessed wrongly in one place. */
export function* misreadings(term: Exposed): Generator<Guess> {
  for (const place of placesIn(withNames(term))) {
    const { node } = place;
    const reading = (misread: Term): Term => withIndices(replaced(place, misread as Exposed));
    if (node.kind === "app" && node.fn.kind === "app")
      yield [reading(app(node.fn.fn, app(node.fn.arg, node.arg))), GROUPING];
    if (node.kind !== "lam") continue;
    const cut: Term[] = [];
    for (let { body } = node; body.kind === "app"; body = body.fn) {
      cut.unshift(body.arg);
      yield [reading(cut.reduce(app, lam(node.name, body.fn))), SHORT_BODY];
    }
  }
}

/** What is read when the brackets round an applied λ are left out. */
export function* unbracketed(term: Exposed): Generator<Guess> {
  const message =
    "The brackets round a λ were left out, so its body took in what follows. `λx. a b` is not `(λx. a) b`.";
  for (const place of placesIn(withNames(term))) {
    const taken: Term[] = [];
    let head: Term = place.node;
    for (; head.kind === "app"; head = head.fn) taken.unshift(head.arg);
    if (head.kind !== "lam" || taken.length === 0) continue;
    const swallow = (body: Term): Term =>
      body.kind === "lam" ? lam(body.name, swallow(body.body)) : taken.reduce(app, body);
    if (sizeOf(head, MAX_SWALLOWING_NODES) !== undefined)
      yield [withIndices(replaced(place, swallow(head) as Exposed)), { kind: "long-body", message }];
  }
}

/** A misreading, and each step that can be taken from it. */
export function* misreadSteps(term: Exposed): Generator<Guess> {
  for (const [misread, mistake] of misreadings(term)) {
    yield [misread, mistake];
    for (const [reduct] of reductsOf(settle(misread))) yield [reduct(), mistake];
  }
}
