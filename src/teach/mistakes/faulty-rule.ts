import type { Attempt } from "./attempt.ts";
import type { MistakeName } from "./mistakes.ts";

/** One way to go wrong at an attempt, and what to tell whoever did. */
export type Fault = readonly [change: Partial<Attempt>, says: () => string];

export interface FaultyRule {
  readonly name: MistakeName;
  /** Two common slips are about as likely as one of these. */
  readonly isRare?: boolean;
  /** It changes the way to a normal form, but not where that ends. */
  readonly isDetour?: boolean;
  faults(attempt: Attempt): Iterable<Fault>;
}
