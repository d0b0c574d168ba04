// What goes wrong with de Bruijn indices: in substituting, and in counting binders.
import { replacedAt, subtermAt } from "../../core/reduce/reducts.ts";
import { type Contraction, contractionOf, type Path } from "../../core/reduce/rules.ts";
import { expose } from "../../core/subst/delay.ts";
import { weaken } from "../../core/subst/operations.ts";
import { fold } from "../../core/term/recursion.ts";
import { childrenOf, namesBound, withChildren } from "../../core/term/shape.ts";
import { type Exposed, type Term, variable } from "../../core/term/term.ts";
import type { Guess, Mistake } from "./mistakes.ts";

const FIX_BINDS_ONE: Mistake = {
  kind: "fix-binds-one",
  message: "`fix` was counted as binding one index. It binds two: the argument is 0, and the function itself is 1.",
};

/** The binders above a variable, innermost first, each with the names that it binds. */
type BindersAbove = readonly (readonly string[])[];

function reindexed(term: Term, rewrite: (index: number, binders: BindersAbove) => Term): Exposed {
  return fold<[Exposed, BindersAbove], Exposed>(
    [expose(term), []],
    ([node, binders]) =>
      childrenOf(node).map((child, slot) => {
        const names = namesBound(node, slot);
        return [expose(child), names.length > 0 ? [names, ...binders] : binders];
      }),
    ([node, binders], children) =>
      node.kind === "var" ? expose(rewrite(node.index, binders)) : withChildren(node, children),
  );
}

/** How a learner departs from the right substitution. What is left out is done right. */
interface Slip {
  /** Whether a value's free indices go up under the body's binders. */
  readonly liftsValues?: boolean;
  /** How many of the redex's values are put in. */
  readonly valuesUsed?: number;
  /** How far the body's other free indices go down. */
  readonly lowersBy?: number;
  /** Whether each binder within the body is taken to bind one index, even a `fix`. */
  readonly oneIndexPerBinder?: boolean;
}

function substituteIndices({ body, bindings }: Contraction, slip: Slip): Exposed {
  const {
    liftsValues = true,
    valuesUsed = bindings.length,
    lowersBy = bindings.length,
    oneIndexPerBinder = false,
  } = slip;
  return reindexed(body, (index, binders) => {
    const under = oneIndexPerBinder ? binders.length : binders.flat().length;
    if (index < under) return variable(index);
    const binding = index - under < valuesUsed ? bindings[index - under] : undefined;
    return binding ? weaken(liftsValues ? under : 0, binding.value) : variable(index - lowersBy);
  });
}

/** Wrong answers for the redex at `path`. */
export function* indexSlips(term: Exposed, path: Path): Generator<Guess> {
  const step = contractionOf(subtermAt(term, path));
  if (!step || step.bindings.length === 0) return;
  const answer = (slip: Slip): Term => replacedAt(term, path, substituteIndices(step, slip));
  const unshifted = (message: string): Mistake => ({ kind: "unshifted", message });
  const lift = "the argument's free indices go up by one for each binder that it is put under";
  const lower = `the body's other free indices go down by ${step.bindings.length}, as their way out loses a binder`;

  yield [answer({ liftsValues: false }), unshifted(`An index was not shifted: ${lift}.`)];
  yield [answer({ lowersBy: 0 }), unshifted(`An index was not shifted: ${lower}.`)];
  yield [
    answer({ liftsValues: false, lowersBy: 0 }),
    unshifted(`The indices were not shifted: ${lift}, and ${lower}.`),
  ];
  yield [answer({ valuesUsed: 1, lowersBy: 1, oneIndexPerBinder: true }), FIX_BINDS_ONE];
  yield [answer({ lowersBy: 1 }), FIX_BINDS_ONE];
  yield [answer({ oneIndexPerBinder: true }), FIX_BINDS_ONE];
}

/** The indices that someone would write for `term`, who miscounts in one of the usual ways. */
export function* miscounts(term: Exposed): Generator<Guess> {
  const bindersPassed = (index: number, binders: BindersAbove): number =>
    binders.flatMap((names, at) => names.map(() => at))[index] ?? index;
  // With `fix` as one binder, its own name is written either as its argument's index or as the next.
  yield [reindexed(term, (index, binders) => variable(bindersPassed(index, binders))), FIX_BINDS_ONE];
  yield [
    reindexed(term, (index, binders) =>
      variable(bindersPassed(index, binders) + index - binders.slice(0, bindersPassed(index, binders)).flat().length),
    ),
    FIX_BINDS_ONE,
  ];
  yield [
    reindexed(term, (index) => variable(index + 1)),
    { kind: "counting", message: "The indices were counted from 1. The nearest binder is 0." },
  ];
  const levels =
    "The binders were counted from the outside, which gives levels. An index counts outwards from the variable.";
  yield [
    reindexed(term, (index, binders) => variable(Math.max(binders.flat().length - 1 - index, 0))),
    { kind: "counting", message: levels },
  ];
}
