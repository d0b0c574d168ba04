// The machine with delayed substitutions: β is a `cons`, entering a binder is an `up`, and a
// variable is a lookup. This is the hot path, so it is one loop over local variables.
import { formatCount, LIMITS, LimitError } from "../limits.ts";
import { delay, environmentOf } from "../subst/delay.ts";
import { calculate, type Integer } from "../term/integer.ts";
import { bindAll } from "../term/scope.ts";
import { childrenOf, namesBound } from "../term/shape.ts";
import type { Subst } from "../term/substitution.ts";
import { app, bool, CANONICAL, delayed, int, lam, NORMAL, type Op, shared, type Term } from "../term/term.ts";
import { eliminates, Frame, plug } from "./context.ts";
import { eliminate } from "./eliminate.ts";
import { Sharer, valueIn } from "./sharing.ts";
import { hasEnded, type Phase, type State } from "./state.ts";

const MAX_NODES = LIMITS.machineNodes;
const TOO_LARGE = `The term has grown past ${formatCount(MAX_NODES)} nodes.`;

/** Arithmetic on big integers takes far longer than a move, and must not overrun a time slice. */
const BIG_INTEGER_FUEL = 2000;
const SLICE = 1 << 20;
const FAR = 2 ** 30 - 1;

const literal = (value: Integer | boolean): Term => (typeof value === "boolean" ? bool(value) : int(value));

function smallOperand(operand: Term, subst: Subst): number | undefined {
  const found = operand.kind === "var" ? subst.lookup(operand.index) : operand;
  return found.kind === "int" && typeof found.value === "number" ? found.value : undefined;
}

function calculateAtOnce({ operator, left, right }: Op, subst: Subst): Term | undefined {
  const a = operator === "/" ? undefined : smallOperand(left, subst);
  const b = a === undefined ? undefined : smallOperand(right, subst);
  return a === undefined || b === undefined ? undefined : literal(calculate(operator, a, b));
}

/**
 * Moves on until `untilStep` steps are taken and the next redex is found, the reduction ends, or
 * `fuel` moves are made. From a `ready` state, the first move takes the step.
 */
export function advance(state: State, untilStep: number, fuel: number): State {
  const { strategy } = state;
  const { strict, inArguments, underBinders } = strategy;
  const representation = state.subst.representation;
  const empty = representation.shift(0, 0);
  const sharer = state.heap && new Sharer(state.heap);
  // By value, all that is substituted is a value. Under binders it could meet a new argument.
  const holdsValues = strict && !underBinders;
  const foldable = underBinders ? NORMAL : CANONICAL;

  let { term, subst, returning, stack, depth, binders, size, built } = state;
  // Counters that stay small integers are much cheaper than ones that might not.
  const allowed = Math.min(untilStep - state.steps, FAR) | 0;
  let moves = Math.min(fuel, FAR) | 0;
  let taken = 0;
  let betas = 0;
  let phase: Phase = "searching";
  let refusal: string | undefined;

  try {
    running: while (moves-- > 0) {
      if (!returning) {
        if (depth + built > MAX_NODES) throw new LimitError(TOO_LARGE);
        const kind = term.kind;
        if (kind === "var" || kind === "delayed") {
          const entry: Term = kind === "var" ? subst.lookup(term.index) : delay(term, subst, size);
          if (entry.kind === "delayed") {
            subst = environmentOf(entry);
            term = entry.term;
            returning = holdsValues;
          } else {
            returning = holdsValues || entry.kind === "var";
            subst = returning ? empty : representation.shift(0, entry.bound);
            term = entry;
          }
        } else if (term.traits & NORMAL && (term.bound === 0 || subst.shiftAmount === 0)) {
          returning = true;
        } else if (kind === "app") {
          const { fn } = term;
          if (holdsValues && fn.kind === "var") {
            // Shortcut: the function is a value already.
            stack = new Frame(term, subst, 1, stack, subst.lookup(fn.index));
            term = term.arg;
          } else if (fn.kind === "lam" && !strict && !sharer && taken < allowed) {
            // Shortcut: a β step that needs no frame.
            subst = subst.cons(delay(term.arg, subst, size));
            term = fn.body;
            taken++;
            betas++;
            continue;
          } else {
            stack = new Frame(term, subst, 0, stack);
            term = fn;
          }
          depth++;
        } else if (kind === "lam" || kind === "fix") {
          returning = !underBinders || (!strict && eliminates(stack));
          if (!returning) {
            const inner = subst.up(kind === "lam" ? 1 : 2);
            stack = new Frame(term, subst, 0, stack);
            depth++;
            binders = { name: term.name, outer: kind === "lam" ? binders : { name: term.self, outer: binders } };
            size += kind === "lam" ? 1 : 2;
            subst = inner;
            term = term.body;
          }
        } else if (kind === "op") {
          // Shortcut: arithmetic on small integers that are at hand needs no frame.
          const result = taken < allowed ? calculateAtOnce(term, subst) : undefined;
          if (result) {
            term = result;
            returning = true;
            taken++;
            if (strict) built = 0;
          } else {
            stack = new Frame(term, subst, 0, stack);
            depth++;
            term = term.left;
          }
        } else if (kind === "if") {
          stack = new Frame(term, subst, 0, stack);
          depth++;
          term = term.test;
        } else if (kind === "def") {
          returning = (term.traits & foldable) !== 0;
          if (!returning) {
            if (taken === allowed) {
              phase = "ready";
              break;
            }
            taken++;
            term = term.definition.body;
            subst = empty;
          }
        } else if (kind === "let" && strict && underBinders) {
          // As in `(λx. b) e`, the leftmost innermost redex may be in the body.
          const inner = subst.up(1);
          stack = new Frame(term, subst, 1, stack);
          depth++;
          binders = { name: term.name, outer: binders };
          size++;
          subst = inner;
          term = term.body;
        } else if (kind === "shared") {
          const value: Term | undefined = sharer && valueIn(sharer.heap, term.thunk);
          if (!value) {
            stack = new Frame(shared(term.thunk, term.thunk.term), empty, 0, stack);
            depth++;
          }
          term = value ?? term.thunk.term;
          subst = empty;
        } else if (term.traits & CANONICAL && (!inArguments || (!strict && eliminates(stack)))) {
          returning = true;
        } else {
          stack = new Frame(term, subst, 0, stack);
          depth++;
          // A lazy strategy hands the value of a `let` over as it stands.
          returning = kind === "let" && !strict;
          term = childrenOf(term)[0] as Term;
        }
        if (!returning) continue;
      }

      if (stack === undefined) {
        phase = "done";
        break;
      }
      const { node, slot, first, subst: around } = stack;

      // Each case either moves on by itself, takes its step and leaves `ready`, or leaves `searching`
      // if the frame has no step to take. Whichever stops the machine leaves the state as it is.
      phase = "ready";
      switch (node.kind) {
        case "app": {
          if (slot === 0 && strict) {
            // The environment stays even with a closed function, so that curried calls extend it.
            const keeps = term.kind === "lam" && subst.shiftAmount !== 0;
            stack = new Frame(
              node,
              around,
              1,
              stack.parent,
              keeps ? delayed(term, subst, 0, size) : delay(term, subst, size),
            );
            term = node.arg;
            subst = around;
            returning = false;
            phase = "searching";
            continue;
          }
          let fn = first ?? term;
          let outer: Subst = subst;
          if (fn.kind === "delayed") {
            outer = environmentOf(fn);
            fn = fn.term;
          } else if (first !== undefined) {
            outer = representation.shift(0, fn.bound);
          }
          if (fn.kind === "lam" || fn.kind === "fix") {
            if (taken === allowed) break running;
            const argument = first === undefined ? delay(node.arg, around, size) : delay(term, subst, size);
            if (fn.kind === "fix") outer = outer.cons(first ?? delay(fn, outer, size));
            subst = outer.cons(sharer ? sharer.share(fn.name, argument) : argument);
            term = fn.body;
            betas++;
          } else if (fn.kind === "def") {
            if (taken === allowed) break running;
            taken++;
            phase = "searching";
            if (first === undefined) {
              term = fn.definition.body;
              subst = empty;
              returning = false;
            } else {
              stack = new Frame(node, around, 1, stack.parent, fn.definition.body);
            }
            continue;
          } else {
            phase = fn.traits & CANONICAL ? "stuck" : "searching";
          }
          break;
        }
        case "op":
          if (term.kind !== "int") {
            phase = term.traits & CANONICAL ? "stuck" : "searching";
          } else if (first === undefined) {
            stack = new Frame(node, around, 1, stack.parent, term);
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
            if (taken === allowed) break running;
            if (typeof first.value === "bigint" || typeof term.value === "bigint") moves -= BIG_INTEGER_FUEL;
            term = literal(calculate(node.operator, first.value, term.value));
          }
          break;
        case "let": {
          if (slot === 1) {
            stack = new Frame(node, around, 0, stack.parent, undefined, delay(term, subst, size--));
            binders = binders?.outer;
            term = node.value;
            subst = around;
            returning = false;
            phase = "searching";
            continue;
          }
          if (taken === allowed) break running;
          const value = delay(term, subst, size);
          subst = (stack.second ? representation.shift(0, size) : around).cons(
            sharer ? sharer.share(node.name, value) : value,
          );
          term = stack.second ?? node.body;
          betas++;
          break;
        }
        case "shared": {
          const value: Term = (sharer as Sharer).update(node.thunk, term, subst);
          if (value.kind !== "delayed") {
            term = value;
            subst = empty;
          }
          stack = stack.parent;
          depth--;
          phase = "searching";
          continue;
        }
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
            if (taken === allowed) break running;
            term = term.value ? node.yes : node.no;
            subst = around;
          } else {
            const take = eliminate(node, term);
            if (take && taken === allowed) break running;
            if (take) ({ term, subst } = take(around, subst, size, sharer));
            else phase = "stuck";
          }
      }

      if (phase === "ready") {
        phase = "searching";
        taken++;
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
      } else if (node.kind === "app" && inArguments) {
        stack = new Frame(node, around, 1, stack.parent, finished);
        term = node.arg;
        subst = around;
        returning = false;
        continue;
      } else if (node.kind === "lam") {
        term = lam(node.name, finished);
        binders = binders?.outer;
        size--;
      } else {
        const next = childrenOf(node)[slot + 1];
        const enters =
          next !== undefined && inArguments && (underBinders || node.kind === "op" || node.kind === "pair");
        const left = namesBound(node, slot).length;
        const names = namesBound(node, slot + 1);
        const inner = enters && names.length > 0 ? around.up(names.length) : around;
        term = enters ? next : plug(stack, finished, size - left);
        size -= left;
        for (let count = left; count > 0; count--) binders = binders?.outer;
        if (enters) {
          stack = new Frame(node, around, slot + 1, stack.parent, first ?? finished, first && finished);
          binders = bindAll(names, binders);
          size += names.length;
          subst = inner;
          returning = false;
          continue;
        }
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
  const steps = state.steps + taken;
  const betaSteps = state.betaSteps + betas;
  const heap = sharer?.heap;
  return {
    strategy,
    phase,
    term,
    subst,
    returning,
    stack,
    depth,
    binders,
    size,
    built,
    steps,
    betaSteps,
    heap,
    refusal,
  };
}

/** Runs on to `step`, or to the end if that comes first, in slices made by `advancing`. */
export function runTo(from: State, step: number, advancing: typeof advance = advance): State {
  let state = from;
  while (!hasEnded(state) && (state.phase === "searching" || state.steps < step)) state = advancing(state, step, SLICE);
  return state;
}
