// Checked terms. A term variable is an index, and an interval variable a level.
import type { Dim } from "./interval.ts";
import type { Value } from "./value.ts";
import type { Work } from "./work.ts";

/** A term under one binder, of either sort. */
export interface Bound {
  readonly name: string;
  readonly body: Term;
}

export interface Face<Body = Term> {
  readonly left: Dim;
  readonly right: Dim;
  readonly body: Body;
}

export interface Arm {
  readonly of: Constructor;
  readonly names: readonly string[];
  readonly body: Term;
}

/** What sets a path apart from a line. */
export type Ends<T = Term> = readonly [left: T, right: T];

export interface Case {
  readonly tag: "case";
  /** The definition that it was written in. */
  readonly owner: Definition | undefined;
  readonly subject: Term;
  readonly motive: Bound;
  readonly arms: readonly Arm[];
  readonly origin?: Origin;
}

/** For a case that was read back: the one that was written, and its environment, outermost first. */
export interface Origin {
  readonly term: Case;
  readonly values: readonly Term[];
  readonly dims: readonly Dim[];
}

/** A value, read back by one node when that is first needed. */
export interface Lazy {
  readonly tag: "lazy";
  readonly value: Value;
  readonly read: () => Work<Term>;
  known: Term | undefined;
}

export type Term =
  | { readonly tag: "var"; readonly index: number; readonly name: string; readonly level?: number }
  | { readonly tag: "global" | "self"; readonly definition: Definition }
  | { readonly tag: "U" }
  | { readonly tag: "hole"; readonly name: string }
  | { readonly tag: "let"; readonly value: Term; readonly body: Term }
  | { readonly tag: "pi" | "sigma"; readonly domain: Term; readonly codomain: Bound }
  | { readonly tag: "lam"; readonly body: Bound }
  | { readonly tag: "app"; readonly fn: Term; readonly arg: Term }
  | { readonly tag: "pair"; readonly first: Term; readonly second: Term }
  | { readonly tag: "first" | "second" | "pack"; readonly of: Term }
  | { readonly tag: "wrapper" | "unpack"; readonly name: string; readonly of: Term }
  | { readonly tag: "path"; readonly family: Bound; readonly ends: Ends | undefined }
  | { readonly tag: "dimLam"; readonly body: Bound; readonly ends: Ends | undefined }
  | { readonly tag: "dimApp"; readonly fn: Term; readonly at: Dim; readonly ends: Ends | undefined }
  | { readonly tag: "refl"; readonly of: Term }
  | { readonly tag: "inverse"; readonly type: Term; readonly path: Term; readonly ends: Ends }
  | {
      readonly tag: "concat";
      readonly type: Term;
      readonly first: Term;
      readonly second: Term;
      readonly middle: Term;
      readonly ends: Ends;
    }
  | { readonly tag: "ap"; readonly fn: Term; readonly path: Term; readonly ends: Ends }
  | { readonly tag: "coe"; readonly r: Dim; readonly s: Dim; readonly family: Bound; readonly of: Term }
  | {
      readonly tag: "hcom";
      readonly r: Dim;
      readonly s: Dim;
      readonly type: Term;
      readonly tubes: readonly Face<Bound>[];
      readonly base: Term;
    }
  | {
      readonly tag: "com";
      readonly r: Dim;
      readonly s: Dim;
      readonly family: Bound;
      readonly tubes: readonly Face<Bound>[];
      readonly base: Term;
    }
  | { readonly tag: "Glue"; readonly base: Term; readonly equivalences: readonly Face[] }
  | {
      readonly tag: "glue";
      readonly base: Term;
      readonly equivalences: readonly Face[];
      readonly parts: readonly Face[];
    }
  | { readonly tag: "unglue"; readonly of: Term; readonly equivalences: readonly Face[] }
  | { readonly tag: "data"; readonly of: DataType; readonly parameters: readonly Term[] }
  | {
      readonly tag: "con";
      readonly of: Constructor;
      readonly parameters: readonly Term[];
      readonly fields: readonly Term[];
      readonly dims: readonly Dim[];
    }
  | Case
  | Lazy;

export interface Definition {
  readonly sort: "definition";
  readonly name: string;
  readonly type: Value;
  /** Neither is there while the definition is being checked. */
  body?: Term;
  value?: Value;
}

export interface Field {
  readonly name: string;
  readonly type: Term;
  /** Whether its type mentions an earlier field. */
  readonly isDependent: boolean;
}

export interface DataType {
  readonly sort: "type";
  readonly name: string;
  readonly isHigher: boolean;
  readonly parameters: readonly Field[];
  readonly constructors: Constructor[];
  isComplete: boolean;
}

export interface Constructor {
  readonly sort: "constructor";
  readonly name: string;
  readonly owner: DataType;
  readonly position: number;
  readonly fields: readonly Field[];
  readonly dimCount: number;
  readonly boundary: readonly Face[];
  /** Whether coercion commutes with its boundary, so that no correction is needed. */
  readonly isCoherent: boolean;
}

export type Global = Definition | DataType | Constructor;
