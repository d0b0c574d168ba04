import { need } from "../reduce/stuck.ts";
import { printTerm } from "../syntax/print.ts";
import type { Integer } from "../term/integer.ts";
import { type Exposed, int, type Term } from "../term/term.ts";
import type { Value } from "./value.ts";

/** An elimination met the wrong kind of value. The message is meant for the user. */
export class StuckError extends Error {
  override readonly name = "StuckError";
}

const show = (term: Term): string => printTerm(term, { maxCharacters: 60 });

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
