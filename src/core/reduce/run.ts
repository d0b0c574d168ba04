// A whole reduction, summed up as the command line and the library report it.
import { counted, LIMITS } from "../limits.ts";
import type { RepresentationName } from "../subst/names.ts";
import { REPRESENTATIONS } from "../subst/representations.ts";
import type { Term } from "../term/term.ts";
import { termOf } from "./inspect.ts";
import { advance } from "./machine.ts";
import { hasEnded, initialState, type State } from "./state.ts";
import { STRATEGIES, type StrategyName } from "./strategy.ts";
import { whyStuck } from "./stuck.ts";

export type Status = "done" | "stuck" | "loop" | "limit";

export interface RunOptions {
  /** `cbv` by default. */
  readonly strategy?: StrategyName;
  /** `skewed` by default. */
  readonly subst?: RepresentationName;
  /** Steps of every kind count towards this. Ten million by default. */
  readonly maxSteps?: number;
}

export interface Outcome {
  readonly status: Status;
  /** The last term reached. */
  readonly term: Term;
  /** Steps of every kind. */
  readonly steps: number;
  /** β, `fix` and `let` steps. */
  readonly betaSteps: number;
  /** Why it stopped, unless it is done. */
  readonly reason?: string;
}

const SLICE = 1 << 20;

export function start(term: Term, { strategy = "cbv", subst = "skewed" }: RunOptions): State {
  if (!Object.hasOwn(STRATEGIES, strategy)) throw new RangeError(`There is no strategy called ${strategy}.`);
  if (!Object.hasOwn(REPRESENTATIONS, subst)) throw new RangeError(`There is no representation called ${subst}.`);
  return initialState(term, STRATEGIES[strategy], REPRESENTATIONS[subst]);
}

export function outcomeOf(state: State): Outcome {
  const { phase, steps, betaSteps } = state;
  const summary = {
    steps,
    betaSteps,
    // Reading back a deep stack takes memory that a summary should not need.
    get term(): Term {
      return termOf(state);
    },
  };
  if (phase === "done") return Object.assign(summary, { status: "done" as const });
  if (phase === "stuck")
    return Object.assign(summary, { status: "stuck" as const, reason: `Stuck: ${whyStuck(state)}.` });
  const reason = state.refusal ?? `Stopped at the limit of ${counted(steps, "step")}.`;
  return Object.assign(summary, { status: "limit" as const, reason });
}

/** Runs on to `step`. Between slices, `refuse` may give a reason to stop. */
export function runTo(from: State, step: number, refuse?: () => string | undefined): State {
  let state = from;
  while (!hasEnded(state) && (state.phase === "searching" || state.steps < step)) {
    state = advance(state, step, SLICE);
    const refusal = state.phase === "searching" ? refuse?.() : undefined;
    if (refusal) return { ...state, phase: "limit", refusal };
  }
  return state;
}

/** Reduces a term until it is done or stuck, or reaches a limit. */
export function run(term: Term, options: RunOptions = {}): Outcome {
  return outcomeOf(runTo(start(term, options), options.maxSteps ?? LIMITS.defaultSteps));
}
