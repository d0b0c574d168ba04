// John Tromp's lambda diagrams: a λ is a bar, a variable hangs from its binder's bar, and an
// application links the leftmost variables of its two parts.
import { formatCount } from "../../core/limits.ts";
import { nextStep, openerOf, termOf } from "../../core/reduce/inspect.ts";
import type { State } from "../../core/reduce/state.ts";
import { nodesOf, type Opener, type Outline, outline, reach } from "../../core/syntax/outline.ts";
import { fold } from "../../core/term/recursion.ts";
import { app, lam } from "../../core/term/term.ts";
import { clip } from "../../core/text.ts";
import type { Reduction } from "../reduction/reduction.ts";

const MAX_NODES = 1200;

/** A line on a grid of columns and rows. */
export interface Stroke {
  readonly key: string;
  readonly from: readonly [column: number, row: number];
  readonly to: readonly [column: number, row: number];
  readonly mark?: "redex" | "argument" | "target";
  /** The name of a free variable, which hangs from above the diagram. */
  readonly label?: string;
}

export interface Diagram {
  readonly strokes: readonly Stroke[];
  readonly refusal?: string;
}

/** Where a subterm's leftmost line is, how far right it reaches, and the row at which it ends. */
interface Extent {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly mark: Stroke["mark"];
}

export function strokesOf(root: Outline, redex?: Outline): Stroke[] {
  const strokes: Stroke[] = [];
  const [fn, argument] = redex?.children ?? [];
  const inArgument = new Set(argument && nodesOf(argument));
  const scope: Outline[] = [];
  const counts = { lam: 0, app: 0 };
  let column = 0;

  fold<Outline, Extent>(
    root,
    (node) => {
      if (node.term.kind === "lam") scope.push(node);
      return node.children ?? [];
    },
    (node, [first, second]) => {
      const { term } = node;
      const mark = node === redex || node === fn ? "redex" : inArgument.has(node) ? "argument" : undefined;
      if (!first) {
        const row = term.kind === "var" ? scope.length - 1 - term.index : -1;
        const own = fn && scope[row] === fn ? "target" : mark;
        const label = term.kind === "free" ? clip(term.name, 4) : undefined;
        strokes.push({ key: `variable ${column}`, from: [column, row], to: [column, scope.length], mark: own, label });
        return { left: column, right: column++, bottom: scope.length, mark: own };
      }
      if (!second) {
        scope.pop();
        strokes.push({
          key: `λ ${counts.lam++}`,
          from: [first.left - 0.3, scope.length],
          to: [first.right + 0.3, scope.length],
          mark,
        });
        return { ...first, mark };
      }
      const [row, key] = [Math.max(first.bottom, second.bottom), `@ ${counts.app++}`];
      strokes.push(
        { key: `${key} function`, from: [first.left, first.bottom], to: [first.left, row], mark: first.mark },
        { key: `${key} argument`, from: [second.left, second.bottom], to: [second.left, row], mark: second.mark },
        { key, from: [first.left, row], to: [second.left, row], mark },
        { key: `${key} result`, from: [first.left, row], to: [first.left, row + 1], mark },
      );
      return { left: first.left, right: second.right, bottom: row + 1, mark };
    },
  );
  return strokes.filter(({ from, to }) => from[0] !== to[0] || from[1] !== to[1]);
}

/** The redex's path once each `let` is an application. */
function redexPath(state: State): number[] | undefined {
  const step = nextStep(state);
  if (step?.rule !== "beta" && step?.rule !== "let") return undefined;
  const slots: number[][] = [];
  for (let { stack } = step.site; stack; stack = stack.parent) {
    if (stack.node.kind !== "shared")
      slots.push(stack.node.kind !== "let" ? [stack.slot] : stack.slot === 0 ? [1] : [0, 0]);
  }
  return slots.reverse().flat();
}

export function diagram({ history, source }: Reduction, step: number): Diagram {
  const refuse = (refusal: string): Diagram => ({ strokes: [], refusal });
  const tooLarge = refuse(`This term has more than ${formatCount(MAX_NODES)} nodes, which is too many to draw.`);
  const state = history.at(Math.min(step, history.known));
  if (state.depth > MAX_NODES) return tooLarge;
  const read = openerOf(state);
  const opener: Opener = (term) => {
    let node = read(term);
    while (node.kind === "def") node = read(node.definition.body);
    return node.kind === "let" ? read(app(lam(node.name, node.body), node.value)) : node;
  };
  const root = outline(termOf(state), MAX_NODES, opener);
  const nodes = nodesOf(root);
  if (nodes.some(({ term }) => !["var", "free", "lam", "app"].includes(term.kind))) {
    return refuse(
      source.notation === "recursive"
        ? "Diagrams have no λ that binds two. Switch to names or de Bruijn."
        : "Diagrams show pure terms: only λ, application and variables. Try the example “Church arithmetic”.",
    );
  }
  if (nodes.some(({ children }) => !children)) return tooLarge;
  const path = redexPath(state);
  return { strokes: strokesOf(root, path && reach(root, path)) };
}
