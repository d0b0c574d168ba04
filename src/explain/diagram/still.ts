// A diagram at rest. All lines of one look are a single path, which keeps thousands of them quick to draw.
import type { Path, Scene, Size } from "../scene/scene.ts";
import type { Diagram } from "./diagram.ts";
import { layOutDiagram, type Place } from "./diagram-layout.ts";
import { childAt, endOf } from "./nodes.ts";
import { cardsBehind, pathThrough, strokesOf, strokeWidth } from "./strokes.ts";

/** In the order in which they are painted. */
const MARKS = ["plain", "rewritten", "argument", "target", "redex"] as const;
type Mark = (typeof MARKS)[number];

function markOf({ nodes, next }: Diagram, at: number): Mark {
  if (!next || at < next.at || at >= endOf(nodes, next.at)) return "plain";
  if (!next.isBeta) return "rewritten";
  const lambda = childAt(nodes, next.at, 0);
  if (at <= lambda) return "redex";
  if (at >= endOf(nodes, lambda)) return "argument";
  return nodes[at]?.binder === lambda ? "target" : "plain";
}

export function sceneOf(diagram: Diagram, pane: Size): Scene {
  const { nodes, next, descent } = diagram;
  const { places, pitch, extent, labels, rails } = layOutDiagram(nodes, pane);
  const placeOf = (at: number): Place => places[at] as Place;
  const strokes = strokesOf(nodes, places);
  const width = strokeWidth(pitch);

  function marked(mark: Mark): Path[] {
    const segments = strokes.filter(({ node }) => markOf(diagram, node) === mark).map(({ segment }) => segment);
    return pathThrough(`stroke ${mark}`, segments, mark === "redex" ? Math.max(1.7 * width, 3) : width);
  }

  const paths = [
    ...cardsBehind("patch landed", descent?.copies.map(placeOf) ?? [], pitch),
    ...(next?.isBeta ? cardsBehind("patch lifted", [placeOf(childAt(nodes, next.at, 1))], pitch) : []),
    ...(next?.isBeta === false ? cardsBehind("patch replaced", [placeOf(next.at)], pitch) : []),
    ...pathThrough("rail", rails, 1.5),
    ...MARKS.flatMap(marked),
  ];
  return { paths, boxes: labels, lines: [], extent, smallest: labels.length > 0 ? 0.7 : 0.02 };
}
