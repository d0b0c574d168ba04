// A diagram's lines. Each end is one coordinate of one place, so lines that meet go on meeting as places move.
import type { Path, Size } from "../scene/scene.ts";
import type { Place, Segment } from "./diagram-layout.ts";
import { childAt, type Nodes } from "./nodes.ts";

export interface Stroke {
  /** The node whose look it has. */
  readonly node: number;
  readonly segment: Segment;
}

export const hasLength = ([x1, y1, x2, y2]: Segment): boolean => x1 !== x2 || y1 !== y2;

/** `seats` are where an application takes hold of each node, if that is not where the node is. */
export function strokesOf(nodes: Nodes, places: readonly Place[], seats: readonly Place[] = places): Stroke[] {
  const strokes: Stroke[] = [];
  const add = (node: number, ...segment: Segment): void => {
    if (hasLength(segment)) strokes.push({ node, segment });
  };
  for (const [at, { kind }] of nodes.entries()) {
    const { stem, level, left, right, bottom } = places[at] as Place;
    if (kind === "lambda") add(at, left, level, right, level);
    else add(at, stem, level, stem, bottom);
    if (kind !== "application") continue;
    const argument = childAt(nodes, at, 1);
    add(at, stem, level, (seats[argument] as Place).stem, level);
    for (const child of [at + 1, argument]) {
      const seat = seats[child] as Place;
      add(child, seat.stem, seat.bottom, seat.stem, level);
    }
  }
  return strokes;
}

const round = (value: number): number => Math.round(value * 10) / 10;

export const strokeWidth = ({ width, height }: Size): number => Math.min(5, 0.5 + 0.25 * Math.min(width, height));

export function pathThrough(classes: string, segments: readonly Segment[], width: number): Path[] {
  const d = segments.map(([x1, y1, x2, y2]) => `M${round(x1)},${round(y1)}L${round(x2)},${round(y2)}`).join("");
  return d ? [{ key: classes, classes, d, width }] : [];
}

/** A tinted card behind each of some subterms. */
export function cardsBehind(classes: string, places: readonly Place[], pitch: Size): Path[] {
  const [side, lip] = [0.27 * pitch.width, 0.4 * pitch.height];
  const d = places
    .map(
      ({ left, right, top, bottom }) =>
        `M${round(left - side)},${round(top - lip)}H${round(right + side)}V${round(bottom + lip)}H${round(left - side)}Z`,
    )
    .join("");
  return d ? [{ key: classes, classes, d }] : [];
}
