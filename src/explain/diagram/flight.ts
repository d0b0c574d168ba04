// A β step as a movement. Every node of the new term starts at the place of the node that it came from.
import type { Scene, Size } from "../scene/scene.ts";
import type { Descent } from "./descent.ts";
import { layOutDiagram, type Place, type Segment } from "./diagram-layout.ts";
import { endOf, type Nodes } from "./nodes.ts";
import { cardsBehind, hasLength, pathThrough, strokesOf, strokeWidth } from "./strokes.ts";

const mix = (from: number, to: number, share: number): number => from + (to - from) * share;

const between = (from: Place, to: Place, share: number): Place => ({
  stem: mix(from.stem, to.stem, share),
  level: mix(from.level, to.level, share),
  left: mix(from.left, to.left, share),
  right: mix(from.right, to.right, share),
  top: mix(from.top, to.top, share),
  bottom: mix(from.bottom, to.bottom, share),
});

/** Gives the scene when a share of the way, from 0 to 1, is behind. */
export function flightOf(nodes: Nodes, descent: Descent, pane: Size): (share: number) => Scene {
  const [start, end] = [layOutDiagram(descent.before, pane), layOutDiagram(nodes, pane)];
  const isCopied = nodes.map(() => false);
  for (const root of descent.copies) isCopied.fill(true, root, endOf(nodes, root));
  const moved = [...nodes.keys()].filter((at) => descent.seats[at] !== descent.origins[at]);

  return (share) => {
    const leaving = (olds: readonly number[]): Place[] =>
      end.places.map((place, at) => between(start.places[olds[at] as number] as Place, place, share));
    const [places, seats] = [leaving(descent.origins), leaving(descent.seats)];
    const placeOf = (at: number): Place => places[at] as Place;
    const pitch = {
      width: mix(start.pitch.width, end.pitch.width, share),
      height: mix(start.pitch.height, end.pitch.height, share),
    };
    const width = strokeWidth(pitch);
    const strokes = strokesOf(nodes, places, seats);
    const lines = (copied: boolean): Segment[] =>
      strokes.filter(({ node }) => isCopied[node] === copied).map(({ segment }) => segment);
    // A copy is tied to the variable that it is bound for, and the body to where the redex was.
    const ties = (copied: boolean): Segment[] =>
      moved
        .filter((at) => isCopied[at] === copied)
        .map(
          (at): Segment => [
            placeOf(at).stem,
            placeOf(at).bottom,
            (seats[at] as Place).stem,
            (seats[at] as Place).bottom,
          ],
        )
        .filter(hasLength);

    const paths = [
      ...pathThrough("stroke plain", [...lines(false), ...ties(false)], width),
      ...cardsBehind("patch lifted", descent.copies.map(placeOf), pitch),
      ...pathThrough("stroke target", ties(true), Math.max(width / 2, 1.2)),
      ...pathThrough("stroke argument", lines(true), width),
    ];
    const boxes = (end.rails.length > 0 ? [] : end.labels).map((label) => {
      const [now, last] = [placeOf(Number(label.key)), end.places[Number(label.key)] as Place];
      return { ...label, x: now.stem, y: label.y + now.level - last.level };
    });
    return { paths, boxes, lines: [] };
  };
}
