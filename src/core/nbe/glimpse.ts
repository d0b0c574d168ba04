import { LimitError } from "../limits.ts";
import { namesBound } from "../term/shape.ts";
import type { Term } from "../term/term.ts";
import type { Evaluator } from "./evaluator.ts";
import { ELLIPSIS, excerpt, type Tree } from "./excerpt.ts";
import { StuckError } from "./stuck.ts";
import type { Lazy, Value } from "./value.ts";
import { formOf, partsOf } from "./view.ts";

const FUEL_PER_NODE = 2000;

interface Node {
  readonly value: Value | undefined;
  readonly depth: number;
}

/** The value, if it comes quickly. Looking does not count as steps. */
function peek(evaluator: Evaluator, lazy: Lazy): Value | undefined {
  const { fuel, steps } = evaluator;
  try {
    evaluator.fuel = FUEL_PER_NODE;
    return evaluator.force(lazy, true);
  } catch (error) {
    if (error instanceof StuckError || error instanceof LimitError) return undefined;
    throw error;
  } finally {
    evaluator.abandon();
    evaluator.fuel = fuel;
    evaluator.steps = steps;
  }
}

/** The top of a normal form under `depth` binders. Parts that are slow to evaluate, or stuck, show as `…`. */
export function glimpse(evaluator: Evaluator, lazy: Lazy, depth: number, maxNodes: number): Term {
  const tree: Tree<Node> = {
    formOf: (node) => (node.value ? formOf(node.value, node.depth) : ELLIPSIS),
    childrenOf: (node) =>
      partsOf(node.value as Value, node.depth).map((part, slot) => ({
        value: peek(evaluator, part),
        depth: node.depth + namesBound(tree.formOf(node), slot).length,
      })),
  };
  return excerpt(tree, { value: peek(evaluator, lazy), depth }, maxNodes);
}
