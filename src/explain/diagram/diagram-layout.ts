import type { Scene } from "../scene/scene.ts";
import type { Stroke } from "./diagram.ts";

export const COLUMN = 40;
export const ROW = 26;

export const pathOf = ({ from, to }: Stroke): string =>
  `M${from[0] * COLUMN},${from[1] * ROW}L${to[0] * COLUMN},${to[1] * ROW}`;

export function layOutDiagram(strokes: readonly Stroke[]): Scene {
  const reach = (axis: 0 | 1): number => Math.max(0, ...strokes.map(({ to }) => to[axis]));
  const top = strokes.some(({ label }) => label) ? -2 * ROW : -8;
  const extent = { left: -COLUMN / 2, top, right: (reach(0) + 0.5) * COLUMN, bottom: reach(1) * ROW + 8 };
  return { boxes: [], lines: [], extent, smallest: 0.02 };
}
