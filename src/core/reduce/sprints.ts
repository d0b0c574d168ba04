// The machine's commonest moves again, as two tight loops over local variables. Each makes the
// very moves that `descend` and `ascend` would, and stops at the first that it does not know.
// They run on skewed lists only, where no operation can reach a limit.
import { environmentOf } from "../subst/delay.ts";
import { calculate } from "../term/integer.ts";
import type { Subst } from "../term/substitution.ts";
import { delayed, literal, NORMAL, type Term } from "../term/term.ts";
import { Frame } from "./context.ts";
import type { Registers } from "./registers.ts";

/** Krivine's machine: down the spine of applications, and a β step at each λ. */
export function sprintLazily(m: Registers, moves: number): void {
  let { term, subst, stack, depth } = m;
  const { size, empty } = m;
  let steps = m.allowed - m.taken;
  let left = moves;
  for (; left > 0; left--) {
    const kind = term.kind;
    if (kind === "app") {
      if (term.traits & NORMAL && (term.bound === 0 || subst.shiftAmount === 0)) break;
      stack = new Frame(term, subst, 0, stack);
      depth++;
      term = term.fn;
    } else if (kind === "var") {
      const entry = subst.lookup(term.index);
      if (entry.kind === "delayed") {
        subst = environmentOf(entry);
        term = entry.term;
      } else if (entry.kind !== "var") {
        subst = empty;
        term = entry;
      } else break;
    } else if (kind === "lam" && steps > 0 && stack !== undefined && stack.slot === 0 && stack.node.kind === "app") {
      const { arg } = stack.node;
      const around = stack.subst;
      if (arg.kind === "delayed") break;
      if (arg.bound === 0 || around.shiftAmount === 0) subst = subst.cons(arg);
      else subst = subst.cons(arg.kind === "var" ? around.lookup(arg.index) : delayed(arg, around, 0, size));
      term = term.body;
      stack = stack.parent;
      depth--;
      steps--;
    } else break;
  }
  m.betas += m.allowed - m.taken - steps;
  m.taken = m.allowed - steps;
  m.fuel -= moves - left;
  m.term = term;
  m.subst = subst;
  m.stack = stack;
  m.depth = depth;
}

function atHand(operand: Term, subst: Subst): Term {
  return operand.kind === "var" ? subst.lookup(operand.index) : operand;
}

/** The result of an operation on small integers, other than division. */
function quickly(node: Term, left: Term, right: Term): Term | undefined {
  if (node.kind !== "op" || left.kind !== "int" || right.kind !== "int" || node.operator === "/") return undefined;
  const [a, b] = [left.value, right.value];
  return typeof a === "number" && typeof b === "number" ? literal(calculate(node.operator, a, b)) : undefined;
}

/** Call by value on calls of named functions, conditionals and arithmetic. */
export function sprintByValue(m: Registers, moves: number): void {
  let { term, subst, stack, depth } = m;
  const { empty } = m;
  let steps = m.allowed - m.taken;
  let betas = 0;
  let left = moves;
  /** The finished focus. While it is undefined, the machine descends. */
  let value: Term | undefined;
  for (; left > 0 && steps > 0; left--) {
    if (value === undefined) {
      const kind = term.kind;
      if (kind === "var") {
        value = subst.lookup(term.index);
      } else if (kind === "int") {
        value = term;
      } else if (term.traits & NORMAL && (term.bound === 0 || subst.shiftAmount === 0)) {
        break;
      } else if (kind === "op") {
        value = quickly(term, atHand(term.left, subst), atHand(term.right, subst));
        if (value !== undefined) {
          steps--;
          continue;
        }
        stack = new Frame(term, subst, 0, stack);
        depth++;
        term = term.left;
      } else if (kind === "if") {
        stack = new Frame(term, subst, 0, stack);
        depth++;
        term = term.test;
      } else if (kind === "app" && term.fn.kind === "var") {
        stack = new Frame(term, empty, 1, stack, subst.lookup(term.fn.index));
        depth++;
        term = term.arg;
      } else break;
      if (value === undefined) continue;
    }

    if (stack === undefined) break;
    const { node, first } = stack;
    if (node.kind === "op" && first === undefined && value.kind === "int") {
      subst = stack.subst;
      stack = new Frame(node, subst, 1, stack.parent, value);
      term = node.right;
      value = undefined;
      continue;
    }
    if (node.kind === "if" && value.kind === "bool") {
      term = value.value ? node.yes : node.no;
      subst = stack.subst;
      value = undefined;
    } else if (first === undefined) {
      break;
    } else if (node.kind === "app") {
      const fn = first.kind === "delayed" ? first.term : first;
      if (fn.kind !== "lam" && fn.kind !== "fix") break;
      subst = first.kind === "delayed" ? environmentOf(first) : empty;
      subst = (fn.kind === "fix" ? subst.cons(first) : subst).cons(value);
      term = fn.body;
      value = undefined;
      betas++;
    } else {
      const result = quickly(node, first, value);
      if (result === undefined) break;
      value = result;
    }
    stack = stack.parent;
    depth--;
    steps--;
  }
  if (m.taken < m.allowed - steps) m.built = 0;
  m.taken = m.allowed - steps;
  m.betas += betas;
  m.fuel -= moves - left;
  m.term = term;
  m.subst = subst;
  m.stack = stack;
  m.depth = depth;
  if (value !== undefined) m.load(value, true);
}
