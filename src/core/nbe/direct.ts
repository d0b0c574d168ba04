// The hot path of read-back. Nobody else will see the value of a thunk that is read for the first time,
// so calls of variables in it are written or entered straight from the code, and no values are built.
import type { Code } from "./code.ts";
import { delay, lookup } from "./environment.ts";
import type { Evaluator } from "./evaluator.ts";
import type { Tape } from "./tape.ts";
import { type Task, task } from "./task.ts";
import { bind, type Env, type Lazy, type Link, thunk } from "./value.ts";
import { indexOf } from "./view.ts";

/** The body under the first `count` λs of `code`, if it is known to have that many. */
function bodyUnder(code: Code, count: number): Code | undefined {
  let body = code;
  for (let left = count; left > 0; left--) {
    if (body.instruction !== "lam") return undefined;
    body = body.first;
  }
  return body;
}

/** Adds the arguments of `call`, which lives in `env`, to `outer`. The last becomes index 0. */
function bindArguments(call: Code, env: Env, outer: Env): Link {
  const innermost = bind(delay(call.second, env), outer);
  let last = innermost;
  for (let at = call.first; at.instruction === "app"; at = at.first) {
    last.next = bind(delay(at.second, env), outer);
    last = last.next;
  }
  return innermost;
}

/** Does tasks until one needs the evaluator or the fuel runs out, and gives those that are left. */
export function readDirectly(evaluator: Evaluator, tape: Tape, first: Task): Task {
  if (first.isShared) return first;
  const { depth } = first;
  let { fuel, steps } = evaluator;
  let lazy: Lazy = first.lazy;
  let rest = first.next;

  reading: while (fuel > 0) {
    if (lazy.kind === "bound") {
      // The last task, and any change of scope, are left to the caller.
      if (rest === undefined || rest.isShared || rest.depth !== depth) break;
      tape.writeVariable(indexOf(lazy.content, depth));
      fuel--;
      lazy = rest.lazy;
      rest = rest.next;
      continue;
    }
    if (lazy.kind !== "thunk" || lazy.content || lazy.code.instruction !== "app") break;
    lazy.content = true;
    let code: Code = lazy.code;
    let env: Env = lazy.env;

    while (code.instruction === "app") {
      let head = code.first;
      let count = 1;
      for (; head.instruction === "app"; head = head.first) count++;
      const fn = head.instruction === "var" && count < fuel ? lookup(head, env) : undefined;
      const body = fn?.kind === "closure" ? bodyUnder(fn.code, count) : undefined;
      if (body !== undefined) {
        env = bindArguments(code, env, fn?.env);
        code = body;
        steps += count;
      } else if (fn?.kind === "bound") {
        for (; code.first !== head; code = code.first) {
          tape.writeApplication();
          rest = task(delay(code.second, env), depth, false, rest);
        }
        tape.writeApplication();
        tape.writeVariable(indexOf(fn.content, depth));
        code = code.second;
      } else {
        lazy = thunk(code, env);
        break reading;
      }
      fuel -= count + 1;
    }
    lazy = delay(code, env);
  }

  evaluator.fuel = fuel;
  evaluator.steps = steps;
  return task(lazy, depth, false, rest);
}
