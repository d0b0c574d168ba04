import type { RepresentationName } from "../../core/subst/names.ts";
import type { Cell, Problem } from "../views.ts";

/** What a field of the workbench gives, or what is wrong with it. */
export type Checked<T> =
  { readonly value: T; readonly problem?: undefined } | { readonly value?: undefined; readonly problem: Problem };

export interface Drawing {
  readonly name: RepresentationName;
  readonly chain: readonly Cell[];
  readonly description: string;
  /** What the lookup cost, or why this representation could not be built. */
  readonly caption: string;
}

export interface SubstitutionView {
  readonly table: readonly { readonly index: number; readonly term: string }[];
  /** What every later index gives. */
  readonly beyond: string;
  readonly found: string;
  readonly drawings: readonly Drawing[];
  readonly applied: Checked<string>;
}

export interface ThinningView {
  /** The bits of each thinning that is composed, and where it sends each index. */
  readonly stages: readonly Wiring[];
  readonly whole: Wiring;
  readonly caption: string;
}

export interface Wiring {
  readonly bits: string;
  readonly targets: readonly number[];
}
