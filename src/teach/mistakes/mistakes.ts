// What a mistake is. `named-slips.ts`, `index-slips.ts` and `misreadings.ts` make the usual ones on
// purpose, and `diagnose.ts` sees which of them gives the learner's answer.
import type { Term } from "../../core/term/term.ts";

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

/** A wrong answer, and the mistake that leads to it. */
export type Guess = readonly [answer: Term, mistake: Mistake];
