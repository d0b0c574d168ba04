// Where a step of the trace is in the graph, or how far beyond it.

import { counted } from "../../core/limits.ts";
import { openerOf, termOf } from "../../core/reduce/inspect.ts";
import type { State } from "../../core/reduce/state.ts";
import { substitutionCount } from "../../core/reduce/substituting.ts";
import type { Reduction } from "../reduction/reduction.ts";
import { jobFor, textOf, vertexAt, writtenOut } from "./graph.ts";

/** A trace that has been out of the graph for this many steps is not searched for a way back in. */
const PATIENCE = 30;
/** Reading a term back takes a move for each level of the stack. */
const MAX_DEPTH = 100_000;

export interface Position {
  /** The current term's vertex; or, if it is `beyond`, the one at which the trace left the graph. */
  readonly vertex: number;
  /** How far, in words. */
  readonly beyond?: string;
  readonly text: string;
  readonly textBefore?: string;
}

/** The last step before `step` that is in the graph. Gives nothing while the search goes on. */
function exitBefore(reduction: Reduction, maxNodes: number, step: number): [step: number, vertex: number] | undefined {
  const { graph } = jobFor(reduction, maxNodes);
  const passed = reduction.job("graph exit", maxNodes, (): (number | undefined)[] => [0]);
  const lastIn = (): number => passed.findLastIndex((vertex, at) => at < step && vertex !== undefined);
  const isDone = reduction.pace(() => {
    if (passed.length >= step || passed.length - lastIn() > PATIENCE) return true;
    passed.push(vertexAt(graph, reduction.history.at(passed.length)));
    return false;
  });
  return isDone ? [lastIn(), passed[lastIn()] as number] : undefined;
}

/** For a graph that has all its terms. Gives nothing if it needs to be asked again. */
export function positionAt(reduction: Reduction, maxNodes: number, step: number): Position | undefined {
  const { graph, named } = jobFor(reduction, maxNodes);
  // The graph starts where the written substitutions have been carried out.
  if (step < substitutionCount(reduction.program.written.get(reduction.term)))
    return { vertex: 0, text: textOf(reduction, reduction.term, named) };
  const [previous, state] = reduction.history.arrivingAt(step);
  const term = writtenOut(state);
  const found = term && graph.find(term);
  const exit = found === undefined ? exitBefore(reduction, maxNodes, step) : ([step, found] as const);
  if (!exit) return undefined;

  function textAt(at: State): string {
    // The board has chosen its names already.
    const whole = named && !reduction.board ? writtenOut(at) : undefined;
    if (whole) return textOf(reduction, whole, named);
    return at.depth > MAX_DEPTH ? "…" : textOf(reduction, termOf(at), openerOf(at));
  }

  const distance = `${counted(step - exit[0], reduction.board ? "row" : "step")} beyond`;
  const beyond = found !== undefined ? undefined : term ? `${distance} the graph` : `${distance}, and too large`;
  return { vertex: exit[1], beyond, text: textAt(state), textBefore: previous && textAt(previous) };
}
