// Normalization by evaluation. Read `textbook.ts` first: it has the whole idea in two functions.
// The rest of this folder departs from it in these ways:
// - It covers the whole language, so a term can also be stuck (`rules.ts`, `stuck.ts`).
// - A thunk is overwritten by its value, so the uses of an argument share its work (`value.ts`).
// - A function is code and an environment, and `evaluate` and `quote` are loops with their stacks on the
//   heap (`evaluator.ts`, `read-back.ts`). So depth is no concern, and they can pause anywhere.
// - The result is written to a tape, four bytes to a node, and not built as a tree (`tape.ts`).
// - Steps, work and memory are limited, so it always ends (`computation.ts`).
import type { Term } from "../term/term.ts";
import { type Budget, Computation, type Failure } from "./computation.ts";
import type { NormalForm } from "./normal-form.ts";
import { ReadBack } from "./read-back.ts";

export type NormalizationOutcome = NormalForm | Failure;

/** Evaluation followed by read-back, a slice at a time. */
export class Normalization extends Computation<NormalForm> {
  constructor(term: Term, options: Budget = {}) {
    super((evaluator) => new ReadBack(evaluator, evaluator.translator.delay(term)), options);
  }
}

/** The normal form of a term, with its definitions expanded. */
export function normalize(term: Term, options: Budget = {}): NormalizationOutcome {
  return new Normalization(term, options).finish();
}
