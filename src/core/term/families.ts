// What the evaluators know of constants, constructions and matches.
import type {
  Canonical,
  Constant,
  Construction,
  Elimination,
  Exposed,
  Inj,
  Let,
  Match,
  Name,
  Proj,
  Shared,
  Substitution,
  Term,
} from "./term.ts";

export function isConstant(term: Term): term is Constant {
  if (term.kind === "int" || term.kind === "bool" || term.kind === "unit") return true;
  term satisfies Exclude<Term, Constant>;
  return false;
}

export function isConstruction(term: Term): term is Construction {
  if (term.kind === "pair" || term.kind === "inj") return true;
  term satisfies Exclude<Term, Construction>;
  return false;
}

export function isMatch(term: Term): term is Match {
  if (term.kind === "if" || term.kind === "matchUnit" || term.kind === "matchPair" || term.kind === "matchSum")
    return true;
  term satisfies Exclude<Term, Match>;
  return false;
}

/** The slot that `match` goes on with, or 0 if `value` does not fit. That child binds the children of `value`. */
export function armFor(match: Match, value: Term): 0 | 1 | 2 {
  switch (match.kind) {
    case "if":
      return value.kind !== "bool" ? 0 : value.value ? 1 : 2;
    case "matchUnit":
      return value.kind === "unit" ? 1 : 0;
    case "matchPair":
      return value.kind === "pair" ? 1 : 0;
    case "matchSum":
      return value.kind !== "inj" ? 0 : value.side === 0 ? 1 : 2;
  }
}

/** Whether `term` acts on its child `slot`, as soon as that child's root is known. */
export function actsOn(term: Exposed, slot: number): boolean {
  if (term.kind === "app" || term.kind === "proj" || isMatch(term)) return slot === 0;
  if (term.kind === "op") return true;
  term satisfies Name | Canonical | Let | Shared | Substitution;
  return false;
}

export const prefixOf = ({ kind, side }: Proj | Inj): string =>
  kind === "proj" ? (side === 0 ? "fst" : "snd") : side === 0 ? "inl" : "inr";

/** What an elimination asks of its subject, as a clause. */
export function needOf(term: Elimination): string {
  switch (term.kind) {
    case "app":
      return "only a function can be applied";
    case "op":
      return `${term.operator} needs integers`;
    case "proj":
      return `${prefixOf(term)} needs a pair`;
    case "if":
      return "if needs true or false";
    case "matchUnit":
      return "this match needs ()";
    case "matchPair":
      return "this match needs a pair";
    case "matchSum":
      return "this match needs inl or inr";
  }
}

/** What a message calls each value. */
export const NOUNS: Readonly<Record<Canonical["kind"], string>> = {
  lam: "a function",
  fix: "a function",
  int: "an integer",
  bool: "a boolean",
  unit: "the unit value",
  pair: "a pair",
  inj: "an injection",
};
