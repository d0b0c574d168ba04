// How a reduction ended, in words.
import { counted } from "../core/limits.ts";
import { termOf } from "../core/reduce/inspect.ts";
import { advance } from "../core/reduce/machine.ts";
import { recognise } from "../core/reduce/recognise.ts";
import { start } from "../core/reduce/run.ts";
import { hasEnded, type State } from "../core/reduce/state.ts";
import { whyStuck } from "../core/reduce/stuck.ts";
import type { Notation } from "../core/syntax/notation.ts";
import type { Program } from "../core/syntax/program.ts";
import { NORMAL } from "../core/term/term.ts";
import { briefTerm, clip } from "./brief.ts";
import type { Ending } from "./views.ts";

/** Enough to see the number in a Church numeral that call by value left unfinished. */
const PEEK_FUEL = 1_000_000;

export function endingOf(state: State, program: Program, notation: Notation): Ending | undefined {
  if (!hasEnded(state)) return undefined;
  const steps = counted(state.steps, "step");
  if (state.phase === "stuck")
    return { status: "stuck", equals: [], sentence: `Stuck: ${whyStuck(state, notation)}.${program.stuckHint}` };
  if (state.phase === "limit")
    return { status: "limit", equals: [], sentence: `Cannot go on after ${steps}. ${state.refusal}` };

  const term = termOf(state);
  const sentence = state.steps === 0 ? "Done: there is no step to take." : `Done in ${steps}.`;
  const namesOf = (found: readonly string[]): string[] => found.map((name) => clip(name, 30));
  if (["int", "bool", "unit", "pair", "inj"].includes(term.kind)) {
    return { status: "done", equals: [briefTerm(term, "named", undefined, 60)], sentence };
  }
  const equals = namesOf(recognise(term, program));
  if (equals.length > 0 || term.traits & NORMAL) return { status: "done", equals, sentence };

  const further = advance(start(term, { strategy: "normal" }), Infinity, PEEK_FUEL);
  const later = further.phase === "done" ? namesOf(recognise(termOf(further), program)) : [];
  if (further.steps === 0 || later.length === 0) return { status: "done", equals, sentence };
  return {
    status: "done",
    equals,
    sentence: `${sentence} Normal order would go on under the λ, to ${later.join(" = ")}.`,
  };
}
