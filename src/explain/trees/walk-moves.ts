// The moves of a walk, and how far it has come after some of them.
import { nodesOf, type Outline } from "../../core/syntax/outline.ts";
import { preorder } from "../../core/term/recursion.ts";
import type { Paper } from "./paper.ts";
import { arrivalAt, isClosed } from "./walk-paper.ts";

export interface Move {
  readonly kind: "build" | "enter" | "pass" | "lookup" | "weaken" | "finish";
  /** Where the substitution is. */
  readonly node: Outline;
  /** While it is being built, how many values it has so far. */
  readonly values?: number;
}

export function movesOf(paper: Paper): Move[] {
  const { body } = paper;
  const valueCount = paper.step.bindings.length;
  const moves: Move[] = [];
  for (let values = 0; values <= valueCount; values++) moves.push({ kind: "build", node: body, values });
  preorder(body, (node) => {
    if (node.term.kind === "var") {
      const { under } = arrivalAt(node, paper);
      const isReplaced = node.term.index >= under && node.term.index - under < valueCount;
      moves.push({ kind: "lookup", node });
      if (isReplaced && under > 0) moves.push({ kind: "weaken", node });
      return [];
    }
    if (!node.children || isClosed(node)) {
      moves.push({ kind: "pass", node });
      return [];
    }
    moves.push({ kind: "enter", node });
    return node.children;
  });
  return [...moves, { kind: "finish", node: body }];
}

/** Where a walk stands. */
export interface Progress {
  readonly current: Move;
  /** The nodes that it has dealt with. */
  readonly reached: ReadonlySet<Outline>;
  /** Those of them that it went into. */
  readonly entered: ReadonlySet<Outline>;
  /** The variable that has been looked up, and whose value still awaits weakening. */
  readonly unweakened: Outline | undefined;
}

function nodesReachedBy({ kind, node }: Move): Outline[] {
  if (kind === "build") return [];
  return kind === "pass" ? nodesOf(node) : [node];
}

export function progressOf(moves: readonly Move[], at: number): Progress {
  const taken = moves.slice(0, at + 1);
  const current = moves[at] as Move;
  return {
    current,
    reached: new Set(taken.flatMap(nodesReachedBy)),
    entered: new Set(taken.filter(({ kind }) => kind === "enter").map(({ node }) => node)),
    unweakened: moves[at + 1]?.kind === "weaken" ? current.node : undefined,
  };
}
