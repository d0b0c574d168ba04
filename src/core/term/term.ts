import type { Integer, Operator } from "./integer.ts";
import type { AnyScope, Index, Scoped, Succ } from "./scope.ts";
import type { Subst } from "./substitution.ts";

/** No strategy has a step to take in the term, and nothing in it is stuck on a wrong value. */
export const NORMAL = 1;
/** A function, constant, pair or injection: something that an elimination can act on. */
export const CANONICAL = 2;
/** No delayed substitution is left anywhere in the term. */
export const SETTLED = 4;

interface Facts<K extends string> {
  readonly kind: K;
  /** Every free index is below this. It is exact in a settled term, and 0 means closed. */
  readonly bound: number;
  readonly traits: number;
}

/** A named closed term. The body of a Church numeral is built when it is first asked for. */
export interface Definition {
  readonly name: string;
  readonly origin: "program" | "prelude" | "numeral";
  readonly body: Term;
}

export type Side = 0 | 1;

export type Var = Facts<"var"> & { readonly index: number };
export type Free = Facts<"free"> & { readonly name: string };
export type Def = Facts<"def"> & { readonly definition: Definition };
export type Lam = Facts<"lam"> & { readonly name: string; readonly body: Term };
export type Fix = Facts<"fix"> & { readonly self: string; readonly name: string; readonly body: Term };
export type App = Facts<"app"> & { readonly fn: Term; readonly arg: Term };
export type Let = Facts<"let"> & { readonly name: string; readonly value: Term; readonly body: Term };
export type Int = Facts<"int"> & { readonly value: Integer };
export type Bool = Facts<"bool"> & { readonly value: boolean };
export type Unit = Facts<"unit">;
export type Op = Facts<"op"> & { readonly operator: Operator; readonly left: Term; readonly right: Term };
export type If = Facts<"if"> & { readonly test: Term; readonly yes: Term; readonly no: Term };
export type Pair = Facts<"pair"> & { readonly left: Term; readonly right: Term };
export type Proj = Facts<"proj"> & { readonly side: Side; readonly pair: Term };
export type Inj = Facts<"inj"> & { readonly side: Side; readonly value: Term };
export type MatchUnit = Facts<"matchUnit"> & { readonly subject: Term; readonly body: Term };
export type MatchPair = Facts<"matchPair"> & Match & { readonly body: Term };
export type MatchSum = Facts<"matchSum"> & Match & { readonly left: Term; readonly right: Term };
/** The closure `term[skip offset subst]`. Its `term` is never a variable or another closure. */
export type Delayed = Facts<"delayed"> & { readonly term: Term; readonly subst: Subst; readonly offset: number };

/** A mention of a term that is shared under call by need. With a `body`, it also shows that term. */
export type Shared = Facts<"shared"> & { readonly thunk: Thunk; readonly body: Term | undefined };

export interface Thunk {
  /** The binder that it was passed to, and a number that tells it from the others. */
  readonly name: string;
  readonly serial: number;
  readonly term: Term;
  /** Its value once the run that made it has found one; until then, `term`. */
  latest: Term;
}

interface Match {
  readonly subject: Term;
  readonly names: readonly [string, string];
}

/** A term whose root is real syntax. Closures may still wait below it. */
export type Exposed =
  | Var
  | Free
  | Def
  | Lam
  | Fix
  | App
  | Let
  | Int
  | Bool
  | Unit
  | Op
  | If
  | Pair
  | Proj
  | Inj
  | MatchUnit
  | MatchPair
  | MatchSum
  | Shared;

/** A de Bruijn term in scope `N`. Binder names are hints for printing; "" leaves the choice open. */
export type Term<N = AnyScope> = (Exposed | Delayed) & Scoped<N>;

const LEAF = NORMAL | SETTLED;

/** Traits of a constructor whose parts have `parts` in common. */
const introduction = (parts: number): number => (parts & LEAF) | CANONICAL;

/** Traits of an elimination: a redex, or stuck, as soon as its head is canonical. */
const elimination = (head: Term, rest: number): number =>
  head.traits & rest & (head.traits & CANONICAL ? SETTLED : LEAF);

const SHARED_VARIABLES = 4096;
const newVariable = (index: number): Var => ({ kind: "var", bound: index + 1, traits: LEAF, index });
const smallVariables: readonly Var[] = Array.from({ length: SHARED_VARIABLES }, (_, index) => newVariable(index));

export function variable<N = AnyScope>(index: NoInfer<Index<N>>): Term<N> {
  return (index as number) < SHARED_VARIABLES ? (smallVariables[index as number] as Var) : newVariable(index as number);
}

export function free<N = AnyScope>(name: string): Term<N> {
  return { kind: "free", bound: 0, traits: LEAF, name };
}

/** Only functions may stay folded in a result; any other definition counts as a δ redex. */
export function def(definition: Definition): Def {
  if (definition.origin === "numeral") return { kind: "def", bound: 0, traits: LEAF | CANONICAL, definition };
  const { kind, traits } = definition.body;
  const mayStayFolded = kind === "lam" || kind === "fix" || kind === "def";
  return { kind: "def", bound: 0, traits: mayStayFolded ? traits : SETTLED, definition };
}

export function lam<N = AnyScope>(name: string, body: Term<Succ<N>>): Term<N> {
  return { kind: "lam", bound: Math.max(body.bound - 1, 0), traits: introduction(body.traits), name, body };
}

export function fix<N = AnyScope>(self: string, name: string, body: Term<Succ<Succ<N>>>): Term<N> {
  return { kind: "fix", bound: Math.max(body.bound - 2, 0), traits: introduction(body.traits), self, name, body };
}

export function app<N = AnyScope>(fn: Term<N>, arg: Term<N>): Term<N> {
  return { kind: "app", bound: Math.max(fn.bound, arg.bound), traits: elimination(fn, arg.traits), fn, arg };
}

export function letIn<N = AnyScope>(name: string, value: Term<N>, body: Term<Succ<N>>): Term<N> {
  const traits = value.traits & body.traits & SETTLED;
  return { kind: "let", bound: Math.max(value.bound, body.bound - 1), traits, name, value, body };
}

export function int(value: Integer): Int {
  return { kind: "int", bound: 0, traits: LEAF | CANONICAL, value };
}

const digits = new WeakMap<Int, string>();

/** The integer in decimal. A big one is slow to convert and may occur many times, so it is kept. */
export function digitsOf(term: Int): string {
  if (typeof term.value === "number") return String(term.value);
  if (!digits.has(term)) digits.set(term, String(term.value));
  return digits.get(term) as string;
}

const TRUE: Bool = { kind: "bool", bound: 0, traits: LEAF | CANONICAL, value: true };
const FALSE: Bool = { kind: "bool", bound: 0, traits: LEAF | CANONICAL, value: false };

export function bool(value: boolean): Bool {
  return value ? TRUE : FALSE;
}

export const unit: Unit = { kind: "unit", bound: 0, traits: LEAF | CANONICAL };

export function op<N = AnyScope>(operator: Operator, left: Term<N>, right: Term<N>): Term<N> {
  const blocked = (left.kind === "int" ? 0 : left.traits) | (right.kind === "int" ? 0 : right.traits);
  const acts = blocked & CANONICAL || (left.kind === "int" && right.kind === "int");
  const traits = left.traits & right.traits & (acts ? SETTLED : LEAF);
  return { kind: "op", bound: Math.max(left.bound, right.bound), traits, operator, left, right };
}

export function ifThen<N = AnyScope>(test: Term<N>, yes: Term<N>, no: Term<N>): Term<N> {
  const bound = Math.max(test.bound, yes.bound, no.bound);
  return { kind: "if", bound, traits: elimination(test, yes.traits & no.traits), test, yes, no };
}

export function pair<N = AnyScope>(left: Term<N>, right: Term<N>): Term<N> {
  const traits = introduction(left.traits & right.traits);
  return { kind: "pair", bound: Math.max(left.bound, right.bound), traits, left, right };
}

export function proj<N = AnyScope>(side: Side, subject: Term<N>): Term<N> {
  return { kind: "proj", bound: subject.bound, traits: elimination(subject, LEAF), side, pair: subject };
}

export function inj<N = AnyScope>(side: Side, value: Term<N>): Term<N> {
  return { kind: "inj", bound: value.bound, traits: introduction(value.traits), side, value };
}

export function matchUnit<N = AnyScope>(subject: Term<N>, body: Term<N>): Term<N> {
  const bound = Math.max(subject.bound, body.bound);
  return { kind: "matchUnit", bound, traits: elimination(subject, body.traits), subject, body };
}

export function matchPair<N = AnyScope>(subject: Term<N>, names: Match["names"], body: Term<Succ<Succ<N>>>): Term<N> {
  const bound = Math.max(subject.bound, body.bound - 2);
  return { kind: "matchPair", bound, traits: elimination(subject, body.traits), subject, names, body };
}

export function matchSum<N = AnyScope>(
  subject: Term<N>,
  names: Match["names"],
  left: Term<Succ<N>>,
  right: Term<Succ<N>>,
): Term<N> {
  const bound = Math.max(subject.bound, left.bound - 1, right.bound - 1);
  const traits = elimination(subject, left.traits & right.traits);
  return { kind: "matchSum", bound, traits, subject, names, left, right };
}

/** Call by need never goes under a binder, so what it shares is in the scope of the whole term. */
export function shared(thunk: Thunk, body?: Term): Shared {
  return { kind: "shared", bound: 0, traits: 0, thunk, body };
}

export function delayed(term: Term, subst: Subst, offset: number, bound: number): Delayed {
  return { kind: "delayed", bound, traits: 0, term, subst, offset };
}
