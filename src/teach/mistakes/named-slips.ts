// What goes wrong in substituting by name.
import { replacedAt, subtermAt } from "../../core/reduce/reducts.ts";
import { type Contraction, contractionOf, type Path } from "../../core/reduce/rules.ts";
import { expose } from "../../core/subst/delay.ts";
import { fold } from "../../core/term/recursion.ts";
import { childrenOf, namesBound, withChildren } from "../../core/term/shape.ts";
import type { Exposed, Term } from "../../core/term/term.ts";
import type { Guess, Mistake } from "./mistakes.ts";
import { withIndices, withNames } from "./named.ts";

/** With more occurrences than this, there are too many subsets to try them all. */
const MAX_OCCURRENCES_FOR_SUBSETS = 6;

/** Which occurrences a learner replaces. */
interface Replacing {
  /** Picks among the free occurrences, which are numbered from the left. */
  readonly free: (occurrence: number) => boolean;
  readonly shadowed: boolean;
}

const all = (): boolean => true;

/** Replaces the names that a step binds, with no care for capture. Also lists their free occurrences. */
function substituteNames(step: Contraction, replacing: Replacing): { term: Exposed; occurrences: string[] } {
  const occurrences: string[] = [];
  const term = fold<[Exposed, readonly string[]], Exposed>(
    [expose(step.body), []],
    ([node, inner]) => childrenOf(node).map((child, slot) => [expose(child), [...inner, ...namesBound(node, slot)]]),
    ([node, inner], children) => {
      const binding = node.kind === "free" ? step.bindings.find(({ name }) => name === node.name) : undefined;
      if (!binding) return withChildren(node, children);
      const isShadowed = inner.includes(binding.name);
      const isReplaced = isShadowed ? replacing.shadowed : replacing.free(occurrences.length);
      if (!isShadowed) occurrences.push(binding.name);
      return isReplaced ? expose(binding.value) : node;
    },
  );
  return { term, occurrences };
}

/** Ways to replace only some of `count` occurrences: any subset of a few, all but one, or the first so many. */
function* partialPicks(count: number): Generator<Replacing["free"]> {
  if (count <= MAX_OCCURRENCES_FOR_SUBSETS) {
    for (let subset = 0; subset < 2 ** count - 1; subset++) yield (at) => (subset >> at) % 2 === 1;
  }
  for (let one = 0; one < count; one++) {
    yield (at) => at !== one;
    yield (at) => at <= one;
  }
}

const CAPTURE: Mistake = {
  kind: "capture",
  message:
    "A free variable was captured: it was free in the argument, and has landed under a binder of the same name. First give that binder, and only its own variable, a new name.",
};

const shadowing = (name: string | undefined): Mistake => ({
  kind: "shadowing",
  message: `A shadowed variable was replaced: under an inner binder of its own, \`${name}\` is another variable, and stays.`,
});

const missed = (name: string | undefined): Mistake => ({
  kind: "missed",
  message: `An occurrence was missed: every free \`${name}\` in the body is replaced.`,
});

/** Wrong answers for the redex at `path`. */
export function* namedSlips(term: Exposed, path: Path): Generator<Guess> {
  const named = withNames(term);
  const step = contractionOf(subtermAt(named, path));
  if (!step || step.bindings.length === 0) return;
  const answer = (replacing: Replacing): Term =>
    withIndices(replacedAt(named, path, substituteNames(step, replacing).term));
  const { occurrences } = substituteNames(step, { free: all, shadowed: false });

  yield [answer({ free: all, shadowed: false }), CAPTURE];
  yield [answer({ free: all, shadowed: true }), shadowing(step.bindings[0]?.name)];
  for (const some of partialPicks(occurrences.length))
    yield [answer({ free: some, shadowed: false }), missed(occurrences[0])];
}
