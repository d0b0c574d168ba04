// The machine with delayed substitutions: β is a `cons`, entering a binder is an `up`, and a
// variable is a lookup. This is the hot path, so it is one loop over local variables.
import { formatCount, LIMITS, LimitError } from "../limits.ts";
import { delay, environmentOf } from "../subst/delay.ts";
import { calculate } from "../term/integer.ts";
import { bindAll } from "../term/scope.ts";
import { childrenOf, namesBound } from "../term/shape.ts";
import type { Subst } from "../term/substitution.ts";
import { app, bool, CANONICAL, delayed, type Exposed, int, NORMAL, type Term, variable } from "../term/term.ts";
import { eliminates, frame, plug } from "./context.ts";
import type { Phase, State } from "./state.ts";

const FIRST_VARIABLE: Term = variable(0);
const MAX_NODES = LIMITS.machineNodes;
const TOO_LARGE = `The term has grown past ${formatCount(MAX_NODES)} nodes.`;

/** Arithmetic on big integers takes far longer than a move, and must not overrun a time slice. */
const BIG_INTEGER_FUEL = 2000;

/**
 * Moves on until `untilStep` steps are taken and the next redex is found, the reduction ends, or
 * `fuel` moves are made. From a `ready` state, the first move takes the step.
 */
export function advance(state: State, untilStep: number, fuel: number): State {
  const { strategy } = state;
  const { strict, inArguments, underBinders } = strategy;
  const representation = state.subst.representation;
  const empty = representation.shift(0, 0);
  // By value, all that is substituted is a value. Under binders it could meet a new argument.
  const holdsValues = strict && !underBinders;
  const inBranches = inArguments && underBinders;
  const foldable = underBinders ? NORMAL : CANONICAL;

  let { term, subst, returning, stack, depth, binders, size, built, steps, betaSteps } = state;
  let moves = fuel;
  let phase: Phase = "searching";
  let refusal: string | undefined;

  try {
    running: while (moves-- > 0) {
      if (!returning) {
        if (depth + built > MAX_NODES) throw new LimitError(TOO_LARGE);
        if (term.kind === "var" || term.kind === "delayed") {
          const entry: Term = term.kind === "var" ? subst.lookup(term.index) : delay(term, subst, size);
          if (entry.kind === "delayed") {
            subst = environmentOf(entry);
            term = entry.term;
            returning = holdsValues;
          } else {
            returning = holdsValues || entry.kind === "var";
            subst = returning ? empty : representation.shift(0, entry.bound);
            term = entry;
          }
          continue;
        }
        if (term.traits & NORMAL && (term.bound === 0 || subst.shiftAmount === 0)) {
          returning = true;
          continue;
        }
        switch (term.kind) {
          case "app":
            stack = frame(term, subst, 0, undefined, undefined, stack);
            depth++;
            term = term.fn;
            continue;
          case "lam":
          case "fix": {
            returning = !underBinders || (!strict && eliminates(stack));
            if (returning) continue;
            const names = namesBound(term, 0);
            const inner = subst.up(names.length);
            stack = frame(term, subst, 0, undefined, undefined, stack);
            depth++;
            binders = bindAll(names, binders);
            size += names.length;
            subst = inner;
            term = term.body;
            continue;
          }
          case "def":
            returning = (term.traits & foldable) !== 0;
            if (returning) continue;
            if (steps === untilStep) break;
            steps++;
            term = term.definition.body;
            subst = empty;
            continue;
          case "let":
            stack = frame(term, subst, 0, undefined, undefined, stack);
            depth++;
            // A lazy strategy hands the value over as it stands.
            returning = !strict;
            term = term.value;
            continue;
          case "op":
            stack = frame(term, subst, 0, undefined, undefined, stack);
            depth++;
            term = term.left;
            continue;
          default:
            returning = (term.traits & CANONICAL) !== 0 && (!inArguments || (!strict && eliminates(stack)));
            if (returning) continue;
            stack = frame(term, subst, 0, undefined, undefined, stack);
            depth++;
            term = childrenOf(term)[0] as Term;
            continue;
        }
        phase = "ready";
        break;
      }

      if (stack === undefined) {
        phase = "done";
        break;
      }
      const { node, slot, first, subst: around } = stack;

      // Each case takes its step, or breaks out of the switch if the frame has none to take.
      // Whichever stops the machine leaves the focus and the frame as they are.
      phase = "ready";
      switch (node.kind) {
        case "app": {
          if (slot === 0 && strict) {
            // The environment stays even with a closed function, so that curried calls extend it.
            const keeps = term.kind === "lam" && subst.shiftAmount !== 0;
            const fn = keeps ? delayed(term, subst, 0, size) : delay(term, subst, size);
            stack = frame(node, around, 1, fn, undefined, stack.parent);
            term = node.arg;
            subst = around;
            returning = false;
            phase = "searching";
            continue;
          }
          let fn = first ?? term;
          let outer: Subst = subst;
          if (fn.kind === "delayed") {
            outer = fn.subst;
            fn = fn.term;
          } else if (first !== undefined) {
            outer = representation.shift(0, fn.bound);
          }
          if (fn.kind === "lam" || fn.kind === "fix") {
            if (steps === untilStep) break running;
            const argument = first === undefined ? delay(node.arg, around, size) : delay(term, subst, size);
            subst = (fn.kind === "fix" ? outer.cons(first ?? delay(fn, outer, size)) : outer).cons(argument);
            term = fn.body;
            betaSteps++;
          } else if (fn.kind === "def") {
            if (steps === untilStep) break running;
            steps++;
            phase = "searching";
            if (first === undefined) {
              term = fn.definition.body;
              subst = empty;
              returning = false;
            } else {
              stack = frame(node, around, 1, fn.definition.body, undefined, stack.parent);
            }
            continue;
          } else {
            phase = fn.traits & CANONICAL ? "stuck" : "searching";
          }
          break;
        }
        case "let":
          if (steps === untilStep) break running;
          subst = around.cons(delay(term, subst, size));
          term = node.body;
          betaSteps++;
          break;
        case "op":
          if (term.kind !== "int") {
            phase = term.traits & CANONICAL ? "stuck" : "searching";
          } else if (first === undefined) {
            stack = frame(node, around, 1, term, undefined, stack.parent);
            term = node.right;
            subst = around;
            returning = false;
            phase = "searching";
            continue;
          } else if (first.kind !== "int") {
            phase = "searching";
          } else if (node.operator === "/" && term.value === 0) {
            phase = "stuck";
          } else {
            if (steps === untilStep) break running;
            if (typeof first.value === "bigint" || typeof term.value === "bigint") moves -= BIG_INTEGER_FUEL;
            const value = calculate(node.operator, first.value, term.value);
            term = typeof value === "boolean" ? bool(value) : int(value);
          }
          break;
        case "lam":
        case "fix":
        case "pair":
        case "inj":
          phase = "searching";
          break;
        default:
          if (slot > 0 || !(term.traits & CANONICAL)) {
            phase = "searching";
          } else if (node.kind === "if" && term.kind === "bool") {
            if (steps === untilStep) break running;
            term = term.value ? node.yes : node.no;
            subst = around;
          } else if (node.kind === "proj" && term.kind === "pair") {
            if (steps === untilStep) break running;
            // Reached through a variable, a part that is already a value is not walked again.
            subst = empty.cons(delay(node.side === 0 ? term.left : term.right, subst, size));
            term = FIRST_VARIABLE;
          } else if (node.kind === "matchUnit" && term.kind === "unit") {
            if (steps === untilStep) break running;
            term = node.body;
            subst = around;
          } else if (node.kind === "matchPair" && term.kind === "pair") {
            if (steps === untilStep) break running;
            subst = around.cons(delay(term.left, subst, size)).cons(delay(term.right, subst, size));
            term = node.body;
          } else if (node.kind === "matchSum" && term.kind === "inj") {
            if (steps === untilStep) break running;
            subst = around.cons(delay(term.value, subst, size));
            term = term.side === 0 ? node.left : node.right;
          } else {
            phase = "stuck";
          }
      }

      if (phase === "ready") {
        phase = "searching";
        steps++;
        stack = stack.parent;
        depth--;
        returning = false;
        if (strict) built = 0;
        continue;
      }
      if (phase === "stuck") break;

      // The child is finished: go on to the next one if the strategy looks there, or rebuild the node.
      const finished = delay(term, subst, size);
      if (node.kind === "app" && first !== undefined) {
        term = app(first, finished);
      } else {
        const next = childrenOf(node)[slot + 1];
        const isArgument = node.kind === "app" || node.kind === "op" || node.kind === "pair";
        const enters = next !== undefined && (isArgument ? inArguments : inBranches);
        const left = namesBound(node, slot).length;
        const names = namesBound(node, slot + 1);
        const inner = enters && names.length > 0 ? around.up(names.length) : around;
        const rebuilt: Exposed = enters ? node : plug(stack, finished, size - left);
        size -= left;
        for (let count = left; count > 0; count--) binders = binders?.outer;
        if (enters) {
          stack = frame(node, around, slot + 1, first ?? finished, first && finished, stack.parent);
          binders = bindAll(names, binders);
          size += names.length;
          term = next;
          subst = inner;
          returning = false;
          continue;
        }
        term = rebuilt;
      }
      subst = empty;
      stack = stack.parent;
      depth--;
      built++;
    }
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    phase = "limit";
    refusal = error.message;
  }
  return { strategy, phase, term, subst, returning, stack, depth, binders, size, built, steps, betaSteps, refusal };
}
