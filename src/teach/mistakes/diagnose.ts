// Marks a learner's answer. A wrong one is explained by the mistake that gives exactly that answer.
import { counted, LimitError } from "../../core/limits.ts";
import { pathAbove } from "../../core/reduce/choices.ts";
import { nextStep, openerOf, termOf } from "../../core/reduce/inspect.ts";
import { runTo } from "../../core/reduce/machine.ts";
import { pathOf, reductsOf } from "../../core/reduce/reducts.ts";
import type { Path, Rule } from "../../core/reduce/rules.ts";
import { start } from "../../core/reduce/run.ts";
import type { State } from "../../core/reduce/state.ts";
import { STRATEGY_LABELS, STRATEGY_NAMES, type StrategyName } from "../../core/reduce/strategy.ts";
import { alphaEqual } from "../../core/subst/compare.ts";
import { unfold } from "../../core/subst/delay.ts";
import { writeOut } from "../../core/subst/write-out.ts";
import type { Exposed, Term } from "../../core/term/term.ts";
import { indexSlips, miscounts } from "./index-slips.ts";
import { misreadings, misreadSteps, unbracketed } from "./misreadings.ts";
import type { Guess, Mistake } from "./mistakes.ts";
import { namedSlips } from "./named-slips.ts";

export const MAX_TAUGHT_NODES = 400;
const MAX_NEXT_NODES = 20_000;
const MAX_GUESSES = 4000;
const MAX_STEPS_AHEAD = 30;

/** A step to be taken, on plain terms. */
export interface Puzzle {
  readonly term: Exposed;
  readonly strategy: StrategyName;
  /** None if the strategy has no step to take. */
  readonly step?: { readonly rule: Rule; readonly path: Path; readonly next: Exposed };
}

const plain = (state: State, maxNodes: number): Exposed => writeOut(termOf(state), openerOf(state), false, maxNodes);

/** Throws a `LimitError` if the term is too large to ask about. */
export function puzzleOf(state: State, strategy: StrategyName): Puzzle {
  const term = plain(state, MAX_TAUGHT_NODES);
  const rule = nextStep(state)?.rule;
  return {
    term,
    strategy,
    step: rule && { rule, path: pathAbove(state, 0), next: plain(runTo(state, state.steps + 1), MAX_NEXT_NODES) },
  };
}

const writtenOutEqual = (a: Term, b: Term): boolean =>
  alphaEqual(a, b, { openers: [unfold, unfold], budget: { nodes: 100_000 } });

function otherRedex({ term, strategy, step }: Puzzle, path: Path): Mistake {
  const picks = (name: StrategyName): boolean => {
    const state = runTo(start(term, { strategy: name }), 0);
    return state.phase === "ready" && pathAbove(state, 0).join() === path.join();
  };
  const others = STRATEGY_NAMES.filter((name) => name !== strategy && name !== "need" && picks(name)).map(
    (name) => STRATEGY_LABELS[name],
  );
  const whose =
    others.length === 0
      ? "None of the strategies would take it next."
      : `It is the one that ${new Intl.ListFormat("en").format(others)} would take.`;
  const own = step
    ? `not the one that ${STRATEGY_LABELS[strategy]} takes`
    : `${STRATEGY_LABELS[strategy]} does not go there, and is finished`;
  return { kind: "other-redex", message: `That is a real redex, but ${own}. ${whose}` };
}

const unfinished = ({ strategy }: Puzzle): Mistake => ({
  kind: "unfinished",
  message: `The term is not finished: a redex remains for ${STRATEGY_LABELS[strategy]}.`,
});

/** Undefined if the answer is right. `path` is left out to say that the term is finished. */
export function markRedex(puzzle: Puzzle, path: Path | undefined): Mistake | undefined {
  if (path?.join() === puzzle.step?.path.join()) return undefined;
  return path ? otherRedex(puzzle, path) : unfinished(puzzle);
}

function* severalSteps({ term, strategy }: Puzzle): Generator<Guess> {
  let state = runTo(start(term, { strategy }), 1);
  while (state.phase === "ready" && state.steps < MAX_STEPS_AHEAD) {
    state = runTo(state, state.steps + 1);
    yield [
      plain(state, MAX_NEXT_NODES),
      {
        kind: "several-steps",
        message: `Several steps were taken at once: that is ${counted(state.steps, "step")} on. Take one.`,
      },
    ];
  }
}

/** Wrong answers for a step from `term`. The slips are tried on the redexes at `paths`. */
export function* guessesFor(puzzle: Puzzle, paths: readonly Path[], nameless: boolean): Generator<Guess> {
  const { term } = puzzle;
  yield [term, { kind: "unchanged", message: "That is the same term, up to the names of bound variables." }];
  for (const [reduct, place] of reductsOf(term)) yield [reduct(), otherRedex(puzzle, pathOf(place))];
  for (const path of paths) {
    if (nameless) yield* indexSlips(term, path);
    yield* namedSlips(term, path);
  }
  yield* severalSteps(puzzle);
  yield* misreadSteps(term);
  for (const [reduct] of reductsOf(term)) {
    for (const [further] of reductsOf(reduct()))
      yield [
        further(),
        { kind: "several-steps", message: "Several steps were taken at once: that is two steps on. Take one." },
      ];
  }
}

/** The first guess that is the answer. */
export function explain(answer: Term, guesses: Iterable<Guess>): Mistake | undefined {
  let tried = 0;
  try {
    for (const [guess, mistake] of guesses) {
      if (alphaEqual(guess, answer)) return mistake;
      if (++tried === MAX_GUESSES) break;
    }
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return undefined;
}

export const DIFFERENT: Mistake = { kind: "different", message: "That is not it." };

/** Undefined if the answer is the next term, up to α. A definition may be written out, unless the step is δ. */
export function markStep(puzzle: Puzzle, answer: Term, nameless: boolean): Mistake | undefined {
  const { step, strategy } = puzzle;
  if (step && (alphaEqual(answer, step.next) || (step.rule !== "delta" && writtenOutEqual(answer, step.next))))
    return undefined;
  const mistake =
    (step && explain(answer, unbracketed(step.next))) ??
    explain(answer, guessesFor(puzzle, step ? [step.path] : [], nameless)) ??
    (step && explain(answer, misreadings(step.next)));
  if (step || mistake?.kind === "other-redex") return mistake ?? DIFFERENT;
  return { kind: "finished", message: `There is no step left for ${STRATEGY_LABELS[strategy]}.` };
}

/** Normal forms that are reached by making one slip on the way. */
function* slipsOnTheWay(term: Exposed): Generator<Guess> {
  const strategy = "normal";
  for (
    let state = runTo(start(term, { strategy }), 0);
    state.phase === "ready" && state.steps < MAX_STEPS_AHEAD;
    state = runTo(state, state.steps + 1)
  ) {
    for (const [slipped, mistake] of namedSlips(plain(state, MAX_TAUGHT_NODES), pathAbove(state, 0))) {
      yield [plain(runTo(start(slipped, { strategy }), MAX_STEPS_AHEAD), MAX_NEXT_NODES), mistake];
    }
  }
}

/** Undefined if the answer is `expected`, the normal form of `term`. */
export function markNormalForm(term: Exposed, answer: Exposed, expected: Exposed): Mistake | undefined {
  if (alphaEqual(answer, expected)) return undefined;
  if (writtenOutEqual(answer, expected))
    return { kind: "unfinished", message: "That is equal to it. Now write its definitions and numerals out, with λs." };
  if ([...reductsOf(answer)].some(([, { node }]) => node.kind !== "def"))
    return { kind: "unfinished", message: "That is not a normal form: a redex remains." };
  return explain(answer, slipsOnTheWay(term)) ?? DIFFERENT;
}

/** Undefined if `answer` is `term` in the other notation. */
export function markConversion(
  term: Exposed,
  answer: Exposed,
  direction: "toIndices" | "toNames",
): Mistake | undefined {
  if (alphaEqual(term, answer)) return undefined;
  const miscount = direction === "toIndices" ? explain(answer, miscounts(term)) : explain(term, miscounts(answer));
  return miscount ?? explain(answer, misreadings(term)) ?? DIFFERENT;
}
