import type { Detail } from "../../core/cubical/check/scope.ts";
import type { Hole } from "../../core/cubical/check/signature.ts";
import type { FiringKind } from "../../core/cubical/eval/monitor.ts";
import type { Evaluated } from "../../core/cubical/project.ts";
import type { Position } from "../../core/syntax/source-error.ts";
import type { Problem } from "../views.ts";

export interface Fault extends Problem {
  readonly file: string;
  readonly details: readonly Detail[];
}

export interface Checking {
  readonly faults: readonly Fault[];
  readonly holes: readonly (Hole & Position)[];
  readonly holeCount: number;
  readonly declarationCount: number;
  /** Those of the open file. */
  readonly definitions: readonly string[];
}

export interface ListedFiring {
  readonly serial: number;
  readonly kind: FiringKind;
  readonly rule: string;
  /** The serial number of the step whose rule asked for this one. */
  readonly cause: number | undefined;
}

/** What a step was given, and what it made of that. */
export interface Effect {
  readonly input: string;
  readonly output: string;
}

export interface Evaluation {
  readonly fault?: Fault;
  readonly result?: Evaluated;
  readonly moves: number;
  readonly counts: readonly (readonly [kind: FiringKind, rules: readonly (readonly [rule: string, count: number])[]])[];
  readonly firings: readonly ListedFiring[];
  readonly total: number;
  /** The firing that makes the best first picture. */
  readonly suggested: number | undefined;
}

export interface Report {
  /** What is going on, unless all is done. */
  readonly progress?: string;
  readonly checking?: Checking;
  readonly evaluation?: Evaluation;
}

/** A tube, by the names of the two sides of its cofibration. */
export interface DrawnTube {
  readonly left: string;
  readonly right: string;
  readonly body: string;
}

export interface Wire {
  readonly variable: string;
  readonly image: string;
  readonly isInMask: boolean;
}

export type FiringView = Effect & { readonly sentence: string; readonly details: readonly Detail[] } & (
    | {
        readonly kind: "coe";
        readonly r: string;
        readonly s: string;
        readonly from: string;
        readonly to: string;
      }
    | {
        readonly kind: "hcom";
        readonly r: string;
        readonly s: string;
        readonly direction: string;
        readonly tubes: readonly DrawnTube[];
      }
    | { readonly kind: "force"; readonly wires: readonly Wire[] }
  );
