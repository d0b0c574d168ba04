// Running a term for a moment, to see what it does.
import { LimitError } from "../limits.ts";
import { settle } from "../subst/delay.ts";
import { skewed } from "../subst/skewed.ts";
import { type Exposed, NORMAL, type Term } from "../term/term.ts";
import { termOf } from "./inspect.ts";
import { advance } from "./machine.ts";
import { initialState, type State } from "./state.ts";
import { STRATEGIES, type Strategy } from "./strategy.ts";

/** Where `fuel` moves lead. The phase is still `searching` if they run out. */
export function trial(term: Term, fuel: number, strategy: Strategy = STRATEGIES.normal): State {
  return advance(initialState(term, strategy, skewed), Infinity, fuel);
}

/** The term that a finished trial ended in. Definitions that are normal stay folded in it. */
export function resultOf(state: State): Exposed | undefined {
  try {
    return state.phase === "done" ? settle(termOf(state)) : undefined;
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

export function normalFormWithin(term: Term, fuel: number): Exposed | undefined {
  return term.traits & NORMAL ? settle(term) : resultOf(trial(term, fuel));
}
