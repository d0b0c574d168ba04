// The machine with delayed substitutions: β is a `cons`, entering a binder is an `up`, and a
// variable is a lookup. This is the hot path, so it is one loop over local variables.
import { formatCount, LIMITS, LimitError } from "../limits.ts";
import { delay, environmentOf } from "../subst/delay.ts";
import { calculate } from "../term/integer.ts";
import { bindAll } from "../term/scope.ts";
import { childrenOf, namesBound } from "../term/shape.ts";
import type { Subst } from "../term/substitution.ts";
import { app, bool, CANONICAL, delayed, int, lam, NORMAL, shared, type Term } from "../term/term.ts";
import { eliminates, frame, plug } from "./context.ts";
import { eliminate } from "./eliminate.ts";
import { Sharer, valueIn } from "./sharing.ts";
import { hasEnded, type Phase, type State } from "./state.ts";

const MAX_NODES = LIMITS.machineNodes;
const TOO_LARGE = `The term has grown past ${formatCount(MAX_NODES)} nodes.`;

/** Arithmetic on big integers takes far longer than a move, and must not overrun a time slice. */
const BIG_INTEGER_FUEL = 2000;
const SLICE = 1 << 20;
const FAR = 2 ** 30 - 1;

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
  let [taken, betas, moves] = [0, 0, Math.min(fuel, FAR) | 0];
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
          stack = frame(term, subst, 0, undefined, undefined, stack);
          depth++;
          term = term.fn;
        } else if (kind === "lam" || kind === "fix") {
          returning = !underBinders || (!strict && eliminates(stack));
          if (!returning) {
            const inner = subst.up(kind === "lam" ? 1 : 2);
            stack = frame(term, subst, 0, undefined, undefined, stack);
            depth++;
            binders = { name: term.name, outer: kind === "lam" ? binders : { name: term.self, outer: binders } };
            size += kind === "lam" ? 1 : 2;
            subst = inner;
            term = term.body;
          }
        } else if (kind === "op" || kind === "if") {
          stack = frame(term, subst, 0, undefined, undefined, stack);
          depth++;
          term = kind === "op" ? term.left : term.test;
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
          stack = frame(term, subst, 1, undefined, undefined, stack);
          depth++;
          binders = { name: term.name, outer: binders };
          size++;
          subst = inner;
          term = term.body;
        } else if (kind === "shared") {
          const value: Term | undefined = sharer && valueIn(sharer.heap, term.thunk);
          if (!value) {
            stack = frame(shared(term.thunk, term.thunk.term), empty, 0, undefined, undefined, stack);
            depth++;
          }
          term = value ?? term.thunk.term;
          subst = empty;
        } else if (term.traits & CANONICAL && (!inArguments || (!strict && eliminates(stack)))) {
          returning = true;
        } else {
          stack = frame(term, subst, 0, undefined, undefined, stack);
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
            stack = frame(
              node,
              around,
              1,
              keeps ? delayed(term, subst, 0, size) : delay(term, subst, size),
              undefined,
              stack.parent,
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
            outer = fn.subst;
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
              stack = frame(node, around, 1, fn.definition.body, undefined, stack.parent);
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
            if (taken === allowed) break running;
            if (typeof first.value === "bigint" || typeof term.value === "bigint") moves -= BIG_INTEGER_FUEL;
            const value = calculate(node.operator, first.value, term.value);
            term = typeof value === "boolean" ? bool(value) : int(value);
          }
          break;
        case "let": {
          if (slot === 1) {
            stack = frame(node, around, 0, undefined, delay(term, subst, size--), stack.parent);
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
          if (value.kind !== "delayed") [term, subst] = [value, empty];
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
            if (take) [term, subst] = take(around, subst, size, sharer);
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
        stack = frame(node, around, 1, finished, undefined, stack.parent);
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
          stack = frame(node, around, slot + 1, first ?? finished, first && finished, stack.parent);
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
  const [steps, betaSteps, heap] = [state.steps + taken, state.betaSteps + betas, sharer?.heap];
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
