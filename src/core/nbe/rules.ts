// The rules for data. Each gives what the evaluator goes on with.

import { armFor } from "../term/families.ts";
import { calculate } from "../term/integer.ts";
import type { App, Elimination, Match, Op, Proj } from "../term/term.ts";
import type { Code } from "./code.ts";
import { delay } from "./environment.ts";
import type { Evaluator } from "./evaluator.ts";
import { arithmeticFuel } from "./integer-cost.ts";
import { divisionByZero, stuckOn } from "./stuck.ts";
import type { Data, Env, Lazy, Link, Thunk, Value } from "./value.ts";
import { bind, blocked, data, integer, isNeutral, link, operation, thunk } from "./value.ts";

export function construct(code: Code, env: Env): Data {
  const last = code.third === code ? undefined : bind(delay(code.third, env), undefined);
  const rest = code.second === code ? undefined : bind(delay(code.second, env), last);
  return data(code, bind(delay(code.first, env), rest));
}

export function component(components: Env, position: number): Lazy {
  const first = components as Link;
  return (position === 0 ? first : (first.next as Link)).value;
}

/** What an elimination reduces to, or `undefined` if the subject is the wrong kind of data. */
function select(machine: Evaluator, term: Proj | Match, { code, env }: Thunk, subject: Data): Lazy | undefined {
  const given = subject.code.term;
  if (term.kind === "proj") {
    if (given.kind !== "pair") return undefined;
    const chosen = component(subject.env, term.side);
    if (chosen.kind === "thunk") machine.stack = link("update", chosen, machine.stack);
    return chosen;
  }
  const arm = armFor(term, given);
  if (arm === 0) return undefined;
  let inner = env;
  for (let part = subject.env; part !== undefined; part = part.next) inner = bind(part.value, inner);
  return thunk(arm === 1 ? code.second : code.third, inner);
}

/** Goes on with an elimination whose first child has been evaluated. */
export function eliminate(machine: Evaluator, elimination: Thunk, subject: Value): Lazy {
  const { code, env } = elimination;
  const term = code.term as Exclude<Elimination, App>;
  if (term.kind === "op") {
    checkOperand(term, subject);
    machine.stack = link("rightOperand", thunk(code, bind(subject, undefined)), machine.stack);
    return thunk(code.second, env);
  }
  if (isNeutral(subject)) return blocked(code, env, subject);
  const result = subject.kind === "data" ? select(machine, term, elimination, subject) : undefined;
  if (!result) throw stuckOn(term, subject);
  machine.steps++;
  return result;
}

function checkOperand(term: Op, operand: Value): void {
  if (operand.kind !== "integer" && !isNeutral(operand)) throw stuckOn(term, operand);
}

/** Finishes an operator. The environment of `waiting` holds its left operand. */
export function operate(machine: Evaluator, waiting: Thunk, right: Value): Lazy {
  const { code } = waiting;
  const term = code.term as Op;
  const { operator } = term;
  const left = component(waiting.env, 0);
  checkOperand(term, right);
  if (left.kind !== "integer" || right.kind !== "integer") return operation(code, bind(left, bind(right, undefined)));
  if (operator === "/" && right.content === 0) throw divisionByZero(left.content);
  const result = calculate(operator, left.content, right.content);
  machine.fuel -= arithmeticFuel(operator, left.content, right.content);
  machine.steps++;
  if (typeof result !== "boolean") return integer(result);
  return result ? machine.translator.yes : machine.translator.no;
}
