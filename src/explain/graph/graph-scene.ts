// The reduction graph as a scene. All edges of one kind are a single path, which keeps a thousand vertices fluid.
import { counted, LimitError } from "../../core/limits.ts";
import { type StrategyName, stepwise } from "../../core/reduce/strategy.ts";
import { clip } from "../../core/text.ts";
import { code } from "../brief.ts";
import type { Reduction } from "../reduction/reduction.ts";
import { BOX_HEIGHT, type Box, boundsOf, type Path, type Scene, type Size, widthFor } from "../scene/scene.ts";
import { arrow, straight, tail } from "./edges.ts";
import { type GraphView, graphView, type Vertex } from "./graph.ts";
import { BAND, type GraphLayout, layOutGraph, lengthFor, SIDE, SMALLEST, type Spot } from "./graph-layout.ts";
import { excerpt } from "./labels.ts";
import { type Position, positionAt } from "./position.ts";

export interface GraphRequest {
  readonly step: number;
  readonly maxNodes: number;
  readonly pane: Size;
  /** The strategy whose path is marked. */
  readonly marked: StrategyName;
}

export interface GraphPicture {
  readonly isDone: boolean;
  readonly scene: Scene;
  readonly caption: string;
  /** Where the current term is, in a sentence. */
  readonly here?: string;
}

const TEXT_LENGTH = 90;

function edgesOf(vertices: readonly Vertex[], { spots, isLabelled }: GraphLayout, path: readonly number[]): Path[] {
  const spotOf = (at: number): Spot => spots[at] as Spot;
  const curve = (from: number, to: number): string =>
    arrow(
      spotOf(from),
      spotOf(to),
      isLabelled && (vertices[to] as Vertex).layer > (vertices[from] as Vertex).layer + 1,
    );
  const drawn = { plain: "", path: "", cycle: "" };
  for (const [from, { next, component }] of vertices.entries()) {
    for (const to of next) {
      if (vertices[to]?.component === component) drawn.cycle += curve(from, to);
      else drawn.plain += isLabelled ? curve(from, to) : straight(spotOf(from), spotOf(to));
    }
  }
  for (const [at, to] of path.slice(1).entries()) drawn.path += curve(path[at] as number, to);
  return Object.entries(drawn)
    .filter(([, d]) => d)
    .map(([key, d]) => ({ key, d, classes: `edges ${key === "plain" && !isLabelled ? "fine" : key}` }));
}

/** A box for the current term where it has none: under its dot, or under the graph if it is beyond. */
function signFor(position: Position, { spots, bandY }: GraphLayout, pane: Size): { boxes: Box[]; paths: Path[] } {
  const { vertex, beyond, text, textBefore } = position;
  if (!beyond && bandY === undefined) return { boxes: [], paths: [] };
  const from = spots[vertex] as Spot;
  const label = excerpt(text, textBefore, lengthFor(pane.width - SIDE));
  const width = widthFor(label);
  const slack = Math.max(0, pane.width - SIDE - Math.max(width, widthFor(beyond ?? ""))) / 2;
  const x = Math.max(-slack, Math.min(slack, from.x));
  const y = bandY ?? Math.max(...spots.map((spot) => spot.y + spot.height / 2)) + BAND - 8;
  const sign: Box = { key: `sign ${vertex}`, label, x, y, width, height: BOX_HEIGHT, classes: "sign here" };
  if (!beyond) return { boxes: [sign], paths: [{ key: "sign", classes: "edges tail", d: tail(from, sign) }] };
  const note = { key: "distance", label: beyond, x, y: y + 28, width: widthFor(beyond), height: 22, classes: "bare" };
  return {
    boxes: [sign, note],
    paths: [{ key: "sign", classes: "edges beyond", d: arrow(from, sign, from.label !== "" && y - from.y > 2 * BAND) }],
  };
}

function sceneOf(
  { vertices, paths }: GraphView,
  position: Position | undefined,
  { pane, marked }: GraphRequest,
): Scene {
  const current = position?.beyond ? undefined : position?.vertex;
  const layout = layOutGraph(vertices, pane, current);
  const path = paths[marked] ?? [];
  const onPath = new Set(path);
  const boxes = vertices.map(({ text, isNormal, isComplete }, at): Box => {
    const classes = [
      "vertex",
      !layout.isLabelled && "dot",
      !isComplete && "fold",
      onPath.has(at) && "in-redex",
      isNormal && "normal",
      at === current && "here",
    ];
    return {
      ...(layout.spots[at] as Spot),
      key: String(at),
      classes: classes.filter(Boolean).join(" "),
      action: { kind: "select", value: String(at), label: `Continue from ${clip(text, TEXT_LENGTH)}` },
    };
  });
  const sign = position ? signFor(position, layout, pane) : { boxes: [], paths: [] };
  const all = { boxes: [...boxes, ...sign.boxes], lines: [] };
  const { left, top, right, bottom } = boundsOf(all, layout.isLabelled ? SIDE : SIDE / 2);
  // Dots take the pane's width, so that the picture holds still while the sign moves.
  const half = Math.round(Math.max(-left, right, layout.isLabelled ? 0 : pane.width / 2));
  return {
    ...all,
    paths: [...edgesOf(vertices, layout, path), ...sign.paths],
    extent: { left: -half, top: top - 2, right: half, bottom: bottom + 2 },
    focus: sign.boxes[0]?.key ?? String(current ?? 0),
    smallest: SMALLEST,
  };
}

function captionOf({ isDone, vertices }: GraphView): string {
  const terms = counted(vertices.length, "term");
  if (!isDone) return `Growing: ${terms} so far.`;
  const isComplete = vertices.every((vertex) => vertex.isComplete);
  const normal = vertices.find(({ isNormal }) => isNormal);
  const ending = normal
    ? `The normal form is ${code(clip(normal.text, TEXT_LENGTH))}.`
    : isComplete
      ? "None is a normal form."
      : "None so far is a normal form.";
  const hasCycle = vertices.some(({ next, component }) => next.some((to) => vertices[to]?.component === component));
  const extent = isComplete ? `Complete: ${terms}, up to α.` : `Incomplete: it stops at ${terms}.`;
  return `${extent} ${ending}${hasCycle ? " There is a cycle." : ""}`;
}

function pictureOf(reduction: Reduction, request: GraphRequest): GraphPicture {
  const { step, maxNodes } = request;
  const view = graphView(reduction, maxNodes);
  const isPlaced = (view.isDone || view.vertices.length >= maxNodes) && reduction.has(step);
  const position = isPlaced ? positionAt(reduction, maxNodes, step) : undefined;
  return {
    isDone: view.isDone && (!isPlaced || position !== undefined),
    scene: sceneOf(view, position, request),
    caption: captionOf(view),
    here:
      position && `You are at ${[code(clip(position.text, TEXT_LENGTH)), position.beyond ?? []].flat().join(", ")}.`,
  };
}

/** The graph as far as it has grown, or else why there is none. */
export function graphPicture(reduction: Reduction, request: GraphRequest): GraphPicture {
  try {
    return pictureOf(reduction, request);
  } catch (error) {
    if (error instanceof LimitError) return { isDone: true, scene: { boxes: [], lines: [] }, caption: error.message };
    throw error;
  }
}

/** The finished graph, at a step that has been reached. Throws a `LimitError` if the first term is too large. */
export function graphScene(reduction: Reduction, step: number, maxNodes: number, pane: Size): Scene {
  const request = { step, maxNodes, pane, marked: stepwise(reduction.source.strategy) };
  for (;;) {
    const { isDone, scene } = pictureOf(reduction, request);
    if (isDone) return scene;
  }
}
