// The evaluator's two switches, and a record of the rules that fire.
import type { Context, Dim, Substitution } from "./interval.ts";
import type { Binder, Tubes, Value } from "./value.ts";

export interface Switches {
  /** Forcing skips a stuck value whose bitmask shows that it stays stuck. */
  readonly masks: boolean;
  /** With no term variable in scope, `hcom` at an inductive type looks only at its base. */
  readonly closed: boolean;
}

export const FIRING_KINDS = ["coe", "hcom", "force"] as const;

export type FiringKind = (typeof FIRING_KINDS)[number];

export type Firing = { readonly rule: string; readonly context: Context } & (
  | { readonly kind: "coe"; readonly r: Dim; readonly s: Dim; readonly family: Binder; readonly of: Value }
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
  /** The first few firings of each rule, with their places among all. */
  readonly kept: { readonly serial: number; readonly firing: Firing }[] = [];
  total = 0;
  private readonly keptOfEach: number;

  constructor(keptOfEach: number) {
    this.keptOfEach = keptOfEach;
  }

  add(firing: Firing): void {
    const counts = this.counts[firing.kind];
    const count = (counts.get(firing.rule) ?? 0) + 1;
    counts.set(firing.rule, count);
    this.total++;
    if (count <= this.keptOfEach) this.kept.push({ serial: this.total, firing });
  }
}

export interface Monitor extends Switches {
  recording?: Recording;
}
