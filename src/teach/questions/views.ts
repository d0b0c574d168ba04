import type { Path } from "../../core/reduce/rules.ts";
import type { Problem, Segment } from "../../explain/views.ts";
import type { MistakeKind } from "../mistakes/mistakes.ts";

export interface Hint {
  readonly text: string;
  readonly segments?: readonly Segment[];
}

export interface Question {
  /** Why nothing can be asked, if so. */
  readonly refusal?: string;
  readonly instruction: string;
  readonly segments: readonly Segment[];
  /** Each tells more than the one before. */
  readonly hints: readonly Hint[];
}

/** What was typed, the redex that was picked, or the claim that no step is left. */
export type Answer = { readonly text: string } | { readonly path: Path } | { readonly isFinished: true };

export interface Marking {
  readonly isRight: boolean;
  readonly message: string;
  readonly mistake?: MistakeKind;
  /** The place in an answer that could not be read. */
  readonly problem?: Problem;
  /** The answer, with the first place at which it is wrong marked. */
  readonly segments?: readonly Segment[];
  /** The fragment of a link that steps the case that failed. */
  readonly failingCase?: string;
}
