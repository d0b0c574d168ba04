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
