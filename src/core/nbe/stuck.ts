import { prefixOf, printTerm } from "../syntax/print.ts";
import type { Integer } from "../term/integer.ts";
import { type Exposed, int, type Term } from "../term/term.ts";
import type { Value } from "./value.ts";

/** An elimination met the wrong kind of value. The message is meant for the user. */
export class StuckError extends Error {
  override readonly name = "StuckError";
}

const show = (term: Term): string => printTerm(term, { maxCharacters: 60 });

function need(elimination: Exposed | undefined): string {
  switch (elimination?.kind) {
    case "op":
      return `${elimination.operator} needs integers`;
    case "if":
      return "if needs true or false";
    case "proj":
      return `${prefixOf(elimination)} needs a pair`;
    case "matchUnit":
      return "this match needs ()";
    case "matchPair":
      return "this match needs a pair";
    case "matchSum":
      return "this match needs inl or inr";
    default:
      return "only a function can be applied";
  }
}

function describe(value: Value): string {
  if (value.kind === "integer") return `${show(int(value.content))} is an integer`;
  switch (value.code?.term.kind) {
    case "bool":
      return `${show(value.code.term)} is a boolean`;
    case "unit":
      return "() is the unit value";
    case "pair":
      return "a pair was found";
    case "inj":
      return "an injection was found";
    default:
      return "a function was found";
  }
}

/** `elimination` is left out for an application. */
export function stuckOn(elimination: Exposed | undefined, culprit: Value): StuckError {
  return new StuckError(`Stuck: ${need(elimination)}, but ${describe(culprit)}.`);
}

export function divisionByZero(dividend: Integer): StuckError {
  return new StuckError(`Stuck: ${show(int(dividend))} / 0 divides by zero.`);
}
