// The evaluator's two switches, and a record of the rules that fire.

import type { Binder } from "./closures.ts";
import type { Context, Dim, Substitution } from "./interval.ts";
import type { Head, Tubes, Value } from "./value.ts";

export interface Switches {
  /** Forcing skips a stuck value whose bitmask shows that it stays stuck. */
  readonly masks: boolean;
  /** With no term variable in scope, `hcom` at an inductive type looks only at its base. */
  readonly closed: boolean;
}

export const FIRING_KINDS = ["coe", "hcom", "force"] as const;

export type FiringKind = (typeof FIRING_KINDS)[number];

export type Firing = { readonly rule: string; readonly context: Context } & (
  | { readonly kind: "coe"; readonly r: Dim; readonly s: Dim; readonly family: Binder<Head>; readonly of: Value }
  | {
      readonly kind: "hcom";
      readonly r: Dim;
      readonly s: Dim;
      readonly type: Value;
      readonly tubes: Tubes;
      readonly base: Value;
    }
  | { readonly kind: "force"; readonly value: Value; readonly by: Substitution | undefined }
);

export class Recording {
  /** How often each rule fired, by kind. */
  readonly counts: Record<FiringKind, Map<string, number>> = { coe: new Map(), hcom: new Map(), force: new Map() };
  /** The first firings, and the first few of each rule, with their places among all. */
  readonly kept: { readonly serial: number; readonly firing: Firing }[] = [];
  total = 0;
  private readonly keptOfEach: number;
  private readonly keptFirst: number;

  constructor(keptOfEach: number, keptFirst: number = 0) {
    this.keptFirst = keptFirst;
    this.keptOfEach = keptOfEach;
  }

  /** Gives the context for the rule to go on in. Laziness takes that along, so what it sets going knows its cause. */
  add(firing: Firing): Context {
    const counts = this.counts[firing.kind];
    const count = (counts.get(firing.rule) ?? 0) + 1;
    counts.set(firing.rule, count);
    this.total++;
    if (count > this.keptOfEach && this.total > this.keptFirst) return firing.context;
    this.kept.push({ serial: this.total, firing });
    return firing.context.causedBy(this.total);
  }
}

export interface Monitor extends Switches {
  recording?: Recording;
  /** No value will be looked at once this run has ended or stopped. */
  isLastRun?: boolean;
}
