// The reduction graph, ready to draw.
import { LimitError } from "../../core/limits.ts";
import type { Choice } from "../../core/reduce/choices.ts";
import { MAX_TERM_NODES, ReductionGraph } from "../../core/reduce/graph.ts";
import { openerOf, termOf } from "../../core/reduce/inspect.ts";
import { advance } from "../../core/reduce/machine.ts";
import { start } from "../../core/reduce/run.ts";
import type { State } from "../../core/reduce/state.ts";
import { STRATEGY_NAMES, type StrategyName } from "../../core/reduce/strategy.ts";
import { writeOut } from "../../core/subst/write-out.ts";
import { NORMAL } from "../../core/term/term.ts";
import { briefTerm } from "../brief.ts";
import type { Reduction } from "../reduction/reduction.ts";
import { componentsOf, layersOf } from "./cycles.ts";

export interface Vertex {
  readonly text: string;
  readonly layer: number;
  /** Vertices of one component lie on a cycle together. */
  readonly component: number;
  readonly next: readonly number[];
  readonly isNormal: boolean;
  readonly isComplete: boolean;
}

export interface GraphView {
  readonly isDone: boolean;
  readonly vertices: readonly Vertex[];
  /** The vertices that each strategy passes, as far as they are in the graph. */
  readonly paths: Partial<Record<StrategyName, readonly number[]>>;
  readonly refusal?: string;
}

const MAX_PATH_STEPS = 600;
const GROWTH_SLICES = 4;

function vertexAt(graph: ReductionGraph, state: State): number | undefined {
  try {
    return state.depth > MAX_TERM_NODES
      ? undefined
      : graph.find(writeOut(termOf(state), openerOf(state), true, MAX_TERM_NODES));
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

function* grown(graph: ReductionGraph, { term }: Reduction, paths: GraphView["paths"]): Generator<void> {
  while (graph.grow()) yield;
  for (const strategy of STRATEGY_NAMES) {
    const path: number[] = [];
    paths[strategy] = path;
    let betaSteps = -1;
    for (
      let state = advance(start(term, { strategy }), 0, 1e6);
      state.steps < MAX_PATH_STEPS;
      state = advance(state, state.steps + 1, 1e6)
    ) {
      const vertex = vertexAt(graph, state);
      if (vertex === undefined) break;
      // A δ step stays where it is.
      const hasMoved = vertex !== path.at(-1) || state.betaSteps > betaSteps;
      const isBack = hasMoved && path.includes(vertex);
      if (hasMoved) path.push(vertex);
      if (isBack || state.phase !== "ready") break;
      betaSteps = state.betaSteps;
      yield;
    }
  }
}

interface Job {
  readonly graph: ReductionGraph;
  readonly growth: Generator<void>;
  readonly paths: GraphView["paths"];
  readonly texts: string[];
}

function jobFor(reduction: Reduction, maxNodes: number): Job {
  return reduction.job("graph", maxNodes, () => {
    const [graph, paths] = [new ReductionGraph(reduction.term, maxNodes), {}];
    return { graph, paths, growth: grown(graph, reduction, paths), texts: [] };
  });
}

export function graphView(reduction: Reduction, maxNodes: number): GraphView {
  try {
    const { graph, growth, paths, texts } = jobFor(reduction, maxNodes);
    const isDone = reduction.pace(
      () => growth.next().done === true,
      () => GROWTH_SLICES,
    );
    for (const { term } of graph.nodes.slice(texts.length))
      texts.push(briefTerm(term, reduction.source.notation, undefined, 90));
    const edges = graph.nodes.map(({ next }) => next);
    const components = componentsOf(edges);
    const layers = layersOf(edges, components);
    const vertices = graph.nodes.map(
      ({ term, next, isComplete }, at): Vertex => ({
        ...{ text: texts[at] as string, layer: layers[at] as number, component: components[at] as number },
        ...{ next, isComplete, isNormal: (term.traits & NORMAL) !== 0 },
      }),
    );
    return { isDone, vertices, paths };
  } catch (error) {
    if (error instanceof LimitError) return { isDone: true, vertices: [], paths: {}, refusal: error.message };
    throw error;
  }
}

export function currentVertex(
  reduction: Reduction,
  maxNodes: number,
  step: number,
): { isDone: boolean; vertex?: number } {
  const { isDone, refusal } = graphView(reduction, maxNodes);
  if (!isDone || refusal || !reduction.has(step)) return { isDone };
  return { isDone, vertex: vertexAt(jobFor(reduction, maxNodes).graph, reduction.history.at(step)) };
}

/** The choices that lead from the start to a vertex, by a shortest way. */
export function routeTo(reduction: Reduction, maxNodes: number, vertex: number): Choice[] {
  const { nodes } = jobFor(reduction, maxNodes).graph;
  const paths = [];
  for (let from = nodes[vertex]?.from; from; from = nodes[from.node]?.from) paths.push(from.path);
  return paths.reverse().map((path, step) => ({ step, pick: { path, expanded: true } }));
}
