// The commonest moves of call by value, as one loop over local variables. It makes the very moves that
// `descend` and `ascend` would, and stops at the first that it does not know.
import { environmentOf } from "../subst/delay.ts";
import type { Skewed } from "../subst/skewed.ts";
import { calculate } from "../term/integer.ts";
import type { Subst } from "../term/substitution.ts";
import { type Bool, type Exposed, type Fix, type Lam, literal, NORMAL, type Op, type Term } from "../term/term.ts";
import { Frame } from "./context.ts";
import type { Registers } from "./registers.ts";

/** `lookup`, with a short cut for a call's two entries: the argument, and the function itself. */
function entryAt(index: number, subst: Subst): Term {
  const { tree, size, rest } = subst as Skewed;
  if (tree !== undefined && tree.offset === 0) {
    if (index === 0) return tree.term;
    const second = size === 1 ? rest?.tree : tree.left;
    if (index === 1 && second !== undefined && second.offset === 0) return second.term;
  }
  return subst.lookup(index);
}

function atHand(operand: Term, subst: Subst): Term {
  return operand.kind === "var" ? entryAt(operand.index, subst) : operand;
}

/** The result of an operation on small integers, other than division. */
function quickly({ operator }: Op, left: Term, right: Term): Term | undefined {
  if (left.kind !== "int" || right.kind !== "int" || operator === "/") return undefined;
  const a = left.value;
  const b = right.value;
  return typeof a === "number" && typeof b === "number" ? literal(calculate(operator, a, b)) : undefined;
}

/** Whether `node` is a conditional or a call that can take its step with this value. */
function fires(node: Term, first: Term | undefined, value: Term): boolean {
  if (first === undefined) return node.kind === "if" && value.kind === "bool";
  const { kind } = first.kind === "delayed" ? first.term : first;
  return node.kind === "app" && (kind === "fix" || kind === "lam");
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
  // A recursive function is called again and again, and each call's environment starts the same.
  let called: Term | undefined;
  let calledBody = term;
  let calledSubst = subst;
  for (; left > 0 && steps > 1; left--) {
    // The frame that the focus returns to is put off, since it is often dropped again at once.
    let node: Exposed | undefined;
    let first: Term | undefined;
    if (value === undefined) {
      if (
        term.traits & NORMAL &&
        term.kind !== "var" &&
        term.kind !== "int" &&
        (term.bound === 0 || subst.shiftAmount === 0)
      )
        break;
      if (term.kind === "if") {
        node = term;
        term = term.test;
      } else if (term.kind === "app" && term.fn.kind === "var") {
        node = term;
        first = entryAt(term.fn.index, subst);
        term = term.arg;
      }
      if (term.kind === "var" || term.kind === "int") {
        value = atHand(term, subst);
      } else if (term.kind === "op") {
        const operand = atHand(term.left, subst);
        value = operand.kind === "int" ? quickly(term, operand, atHand(term.right, subst)) : undefined;
        if (value !== undefined) steps--;
      }
      if (value === undefined || (node !== undefined && !fires(node, first, value))) {
        if (node !== undefined)
          stack = first ? new Frame(node, empty, 1, stack, first) : new Frame(node, subst, 0, stack);
        else if (term.kind === "op") stack = new Frame(term, subst, 0, stack);
        else break;
        if (node === undefined) term = (term as Op).left;
        depth++;
        continue;
      }
    }

    if (node === undefined) {
      if (stack === undefined) break;
      ({ node, first } = stack);
      if (node.kind === "op" && first === undefined && value.kind === "int") {
        subst = stack.subst;
        stack = new Frame(node, subst, 1, stack.parent, value);
        term = node.right;
        value = undefined;
        continue;
      }
      const result: Term | undefined =
        node.kind === "op" && first !== undefined ? quickly(node, first, value) : undefined;
      if (result === undefined && !fires(node, first, value)) break;
      value = result ?? value;
      subst = stack.subst;
      stack = stack.parent;
      depth--;
    }
    steps--;
    if (node.kind === "if") {
      term = (value as Bool).value ? node.yes : node.no;
      value = undefined;
    } else if (node.kind === "app") {
      if (first !== called) {
        called = first as Term;
        const fn = (called.kind === "delayed" ? called.term : called) as Lam | Fix;
        const outer = called.kind === "delayed" ? environmentOf(called) : empty;
        calledSubst = fn.kind === "fix" ? outer.cons(called) : outer;
        calledBody = fn.body;
      }
      subst = calledSubst.cons(value);
      term = calledBody;
      value = undefined;
      betas++;
    }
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
