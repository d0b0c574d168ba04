// The rules for data. Each gives what the evaluator goes on with.
import { calculate } from "../term/integer.ts";
import type { Op } from "../term/term.ts";
import type { Code } from "./code.ts";
import { delay } from "./environment.ts";
import type { Evaluator } from "./evaluator.ts";
import { arithmeticFuel } from "./integer-cost.ts";
import { divisionByZero, stuckOn } from "./stuck.ts";
import type { Data, Env, Lazy, Link, Thunk, Value } from "./value.ts";
import { bind, blocked, data, integer, isNeutral, link, operation, thunk } from "./value.ts";

export function construct(code: Code, env: Env): Data {
  const rest = code.term.kind === "pair" ? bind(delay(code.second, env), undefined) : undefined;
  return data(code, bind(delay(code.first, env), rest));
}

export function component(components: Env, position: number): Lazy {
  const first = components as Link;
  return (position === 0 ? first : (first.next as Link)).value;
}

/** What an elimination reduces to, or `undefined` if the subject is the wrong kind of data. */
function select(machine: Evaluator, { code, env }: Thunk, subject: Data): Lazy | undefined {
  const { term } = code;
  const { term: given } = subject.code;
  switch (term.kind) {
    case "if":
      return given.kind === "bool" ? thunk(given.value ? code.second : code.third, env) : undefined;
    case "matchUnit":
      return given.kind === "unit" ? thunk(code.second, env) : undefined;
    case "matchPair":
      if (given.kind !== "pair") return undefined;
      return thunk(code.second, bind(component(subject.env, 1), bind(component(subject.env, 0), env)));
    case "matchSum":
      if (given.kind !== "inj") return undefined;
      return thunk(given.side === 0 ? code.second : code.third, bind(component(subject.env, 0), env));
    case "proj": {
      if (given.kind !== "pair") return undefined;
      const chosen = component(subject.env, term.side);
      if (chosen.kind === "thunk") machine.stack = link("update", chosen, machine.stack);
      return chosen;
    }
    default:
      return undefined;
  }
}

/** Goes on with an elimination whose first child has been evaluated. */
export function eliminate(machine: Evaluator, elimination: Thunk, subject: Value): Lazy {
  const { code, env } = elimination;
  if (code.term.kind === "op") {
    checkOperand(code, subject);
    machine.stack = link("rightOperand", thunk(code, bind(subject, undefined)), machine.stack);
    return thunk(code.second, env);
  }
  if (isNeutral(subject)) return blocked(code, env, subject);
  const result = subject.kind === "data" ? select(machine, elimination, subject) : undefined;
  if (!result) throw stuckOn(code.term, subject);
  machine.steps++;
  return result;
}

function checkOperand(code: Code, operand: Value): void {
  if (operand.kind !== "integer" && !isNeutral(operand)) throw stuckOn(code.term, operand);
}

/** Finishes an operator. The environment of `waiting` holds its left operand. */
export function operate(machine: Evaluator, waiting: Thunk, right: Value): Lazy {
  const { code } = waiting;
  const { operator } = code.term as Op;
  const left = component(waiting.env, 0);
  checkOperand(code, right);
  if (left.kind !== "integer" || right.kind !== "integer") return operation(code, bind(left, bind(right, undefined)));
  if (operator === "/" && right.content === 0) throw divisionByZero(left.content);
  const result = calculate(operator, left.content, right.content);
  machine.fuel -= arithmeticFuel(operator, left.content, right.content);
  machine.steps++;
  if (typeof result !== "boolean") return integer(result);
  return result ? machine.translator.yes : machine.translator.no;
}
