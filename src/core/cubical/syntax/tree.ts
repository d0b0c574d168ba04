// A `.cctt` file as it is written.
import type { Span } from "../../syntax/source-error.ts";

export interface Name extends Span {
  readonly name: string;
}

/** `(x y : A)` gives two of these. The type of the second must not see the first. */
export interface Parameter extends Name {
  readonly type?: Syntax;
  readonly placeInGroup: number;
  readonly ends?: readonly [Syntax, Syntax];
}

/** With no binder, the body is a path or a line. */
export interface Family {
  readonly binder: Name | undefined;
  readonly body: Syntax;
}

export interface Side extends Family, Span {
  readonly left: Syntax;
  readonly right: Syntax;
}

export interface WrittenArm extends Name {
  readonly binders: readonly Name[];
  readonly body: Syntax;
}

export interface Binding {
  readonly name: Name;
  readonly type: Syntax | undefined;
  readonly body: Syntax;
}

export type Form =
  | { readonly form: "name" | "level" | "hole"; readonly text: string }
  | { readonly form: "U" | "I" | "0" | "1" | "refl" }
  | { readonly form: "pair" | "concat"; readonly first: Syntax; readonly second: Syntax }
  | { readonly form: "lam" | "pi" | "sigma"; readonly parameter: Parameter; readonly body: Syntax }
  | { readonly form: "wrapper"; readonly name: string; readonly of: Syntax }
  | { readonly form: "let"; readonly binding: Binding; readonly body: Syntax }
  | { readonly form: "path"; readonly left: Syntax; readonly right: Syntax; readonly family: Family | undefined }
  | { readonly form: "app"; readonly fn: Syntax; readonly arg: Syntax; readonly ends?: readonly [Syntax, Syntax] }
  | { readonly form: "project"; readonly of: Syntax; readonly field: string }
  | { readonly form: "inverse" | "unglue"; readonly of: Syntax }
  | { readonly form: "ap"; readonly fn: Syntax; readonly path: Syntax }
  | { readonly form: "coe"; readonly r: Syntax; readonly s: Syntax; readonly family: Family; readonly of: Syntax }
  | {
      readonly form: "hcom";
      readonly r: Syntax;
      readonly s: Syntax;
      readonly type: Syntax | undefined;
      readonly tubes: readonly Side[];
      readonly base: Syntax;
    }
  | {
      readonly form: "com";
      readonly r: Syntax;
      readonly s: Syntax;
      readonly family: Family;
      readonly tubes: readonly Side[];
      readonly base: Syntax;
    }
  | { readonly form: "Glue"; readonly base: Syntax; readonly equivalences: readonly Side[] }
  | {
      readonly form: "glue";
      readonly base: Syntax;
      readonly equivalences: readonly Side[] | undefined;
      readonly parts: readonly Side[];
    }
  | {
      readonly form: "case";
      readonly subject: Syntax;
      readonly motive: Family | undefined;
      readonly arms: readonly WrittenArm[];
    }
  | { readonly form: "lamCase"; readonly arms: readonly WrittenArm[] };

export type Syntax = Form & Span;

export type Written<Kind extends Form["form"]> = Syntax & { readonly form: Kind };

export interface WrittenConstructor extends Name {
  readonly fields: readonly Parameter[];
  readonly boundary: readonly Side[];
}

export interface WrittenDefinition extends Binding {
  readonly declares: "definition";
  readonly mayUseItself: boolean;
}

export interface WrittenType {
  readonly declares: "type";
  readonly name: Name;
  readonly isHigher: boolean;
  readonly parameters: readonly Parameter[];
  readonly constructors: readonly WrittenConstructor[];
}

export type Declaration = WrittenDefinition | WrittenType | { readonly declares: "import"; readonly name: Name };

export interface File {
  readonly module: Name | undefined;
  readonly declarations: readonly Declaration[];
}
