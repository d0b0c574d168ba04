// One move out of a finished focus: its frame takes a step, is stuck, or has nothing to do with it.
import { delay, environmentOf } from "../subst/delay.ts";
import { isConstruction } from "../term/families.ts";
import { calculate } from "../term/integer.ts";
import { childrenOf, namesBound } from "../term/shape.ts";
import {
  type App,
  app,
  CANONICAL,
  type Canonical,
  delayed,
  type Exposed,
  isCanonical,
  type Let,
  lam,
  literal,
  type Name,
  type Op,
  type Shared,
  type Substitution,
  type Term,
  variable,
} from "../term/term.ts";
import { type Frame, plug } from "./context.ts";
import type { Registers } from "./registers.ts";

/** Arithmetic on big integers takes far longer than a move, and must not overrun a time slice. */
const BIG_INTEGER_FUEL = 2000;

/** Goes on to another child of the frame's node. */
function turnTo(m: Registers, frame: Frame, slot: number, first?: Term, second?: Term): void {
  // The only way to fail is `up`, so try that while the frame still stands.
  const binds = namesBound(frame.node, slot).length;
  if (binds > 0) frame.subst.up(binds);
  m.leave(frame);
  m.enter(frame.node, frame.subst, slot, first, second);
}

/** Whether a child follows `slot`. The arms of a match count as under a binder, even if they bind nothing. */
function hasNext(node: Exposed, slot: number, underBinders: boolean): boolean {
  if (node.kind === "app" || node.kind === "op" || node.kind === "pair") return slot === 0;
  return (underBinders || isConstruction(node)) && slot + 1 < childrenOf(node).length;
}

/** Goes on to the next child if the strategy looks there, or else rebuilds the node. */
function carryOn(m: Registers, frame: Frame): void {
  const { node, slot, first } = frame;
  const { inArguments, underBinders } = m.strategy;
  const finished = m.focus;
  if (inArguments && hasNext(node, slot, underBinders)) {
    turnTo(m, frame, slot + 1, first ?? finished, first && finished);
    return;
  }
  if (node.kind === "app" && first) m.term = app(first, finished);
  else
    m.term =
      node.kind === "lam" ? lam(node.name, finished) : plug(frame, finished, m.size - namesBound(node, slot).length);
  m.subst = m.empty;
  m.leave(frame);
  m.built++;
}

function stuckOrCarryOn(m: Registers, frame: Frame, head: Term): void {
  if (head.traits & CANONICAL) m.phase = "stuck";
  else carryOn(m, frame);
}

function call(m: Registers, frame: Frame, node: App): void {
  const { first } = frame;
  if (!first && m.strategy.strict) {
    // The environment stays even with a closed function, so that curried calls extend it.
    const { term } = m;
    const keeps = term.kind === "lam" && m.subst.shiftAmount !== 0;
    turnTo(m, frame, 1, keeps ? delayed(term, m.subst, 0, m.size) : m.focus);
    return;
  }
  const fn = first?.kind === "delayed" ? first.term : (first ?? m.term);
  if (fn.kind !== "lam" && fn.kind !== "fix" && fn.kind !== "def") {
    stuckOrCarryOn(m, frame, fn);
  } else if (!m.mayStep()) {
    return;
  } else if (fn.kind !== "def") {
    let outer = !first
      ? m.subst
      : first.kind === "delayed"
        ? environmentOf(first)
        : m.representation.shift(0, fn.bound);
    if (fn.kind === "fix") outer = outer.cons(first ?? m.focus);
    m.become(frame, fn.body, m.bind(fn.name, first ? m.focus : delay(node.arg, frame.subst, m.size), outer));
    m.betas++;
  } else if (first) {
    m.stack = frame.withFirst(fn.definition.body);
    m.taken++;
  } else {
    m.become(undefined, fn.definition.body, m.empty);
  }
}

function define(m: Registers, frame: Frame, node: Let): void {
  if (frame.slot === 1) {
    turnTo(m, frame, 0, undefined, m.focus);
  } else if (m.mayStep()) {
    const around = frame.second ? m.representation.shift(0, m.size) : frame.subst;
    m.become(frame, frame.second ?? node.body, m.bind(node.name, m.focus, around));
    m.betas++;
  }
}

function operate(m: Registers, frame: Frame, { operator }: Op): void {
  const [left, right] = [frame.first, m.term];
  if (right.kind !== "int") {
    stuckOrCarryOn(m, frame, right);
  } else if (!left) {
    turnTo(m, frame, 1, right);
  } else if (left.kind !== "int") {
    carryOn(m, frame);
  } else if (operator === "/" && right.value === 0) {
    m.phase = "stuck";
  } else if (m.mayStep()) {
    if (typeof left.value === "bigint" || typeof right.value === "bigint") m.fuel -= BIG_INTEGER_FUEL;
    m.become(frame, literal(calculate(operator, left.value, right.value)), m.empty);
  }
}

/** The rules are written out, since going through `armFor` and `childrenOf` takes a sixth longer. */
function takeApart(m: Registers, frame: Frame, node: Exclude<Exposed, Canonical | App | Op | Let | Shared>): void {
  const { term: value } = m;
  const part = (term: Term): Term => delay(term, m.subst, m.size);
  switch (node.kind) {
    case "if":
      if (value.kind !== "bool") break;
      if (m.mayStep()) m.become(frame, value.value ? node.yes : node.no, frame.subst);
      return;
    case "matchUnit":
      if (value.kind !== "unit") break;
      if (m.mayStep()) m.become(frame, node.body, frame.subst);
      return;
    case "matchPair": {
      if (value.kind !== "pair") break;
      const [left, right] = node.names;
      if (m.mayStep())
        m.become(frame, node.body, m.bind(right, part(value.right), m.bind(left, part(value.left), frame.subst)));
      return;
    }
    case "matchSum": {
      if (value.kind !== "inj") break;
      const arm = value.side === 0 ? node.left : node.right;
      if (m.mayStep()) m.become(frame, arm, m.bind(node.names[value.side], part(value.value), frame.subst));
      return;
    }
    case "proj":
      if (value.kind !== "pair") break;
      // Reached through a variable, a part that is already a value is not walked again.
      if (m.mayStep()) m.become(frame, variable(0), m.empty.cons(part(node.side === 0 ? value.left : value.right)));
      return;
    default:
      // The machine enters neither, so they are in no frame.
      node satisfies Name | Substitution;
  }
  stuckOrCarryOn(m, frame, value);
}

export function ascend(m: Registers, frame: Frame): void {
  const { node, slot } = frame;
  if (node.kind === "app") {
    call(m, frame, node);
  } else if (node.kind === "op") {
    operate(m, frame, node);
  } else if (node.kind === "let") {
    define(m, frame, node);
  } else if (node.kind === "shared") {
    m.load(m.sharer?.update(node.thunk, m.term, m.subst) as Term, true);
    m.leave(frame);
  } else if (slot > 0 || isCanonical(node)) {
    carryOn(m, frame);
  } else {
    takeApart(m, frame, node);
  }
}
