// Lays a reduction graph out in rows. A small one has its terms in boxes; a large one has dots.

import { clip } from "../../core/text.ts";
import { BOX_HEIGHT, type Box, widthFor } from "../scene/scene.ts";
import type { Vertex } from "./graph.ts";

const MAX_LABELLED = 40;
const DOT = 16;
const MAX_COLUMNS = 44;

export function layOutGraph(vertices: readonly Vertex[]): Box[] {
  const rows: number[][] = [];
  const parents = vertices.map((): number[] => []);
  for (const [at, { layer, next }] of vertices.entries()) {
    rows[layer] = [...(rows[layer] ?? []), at];
    for (const target of next) if ((vertices[target] as Vertex).layer > layer) parents[target]?.push(at);
  }
  const widest = Math.max(0, ...rows.map(({ length }) => length).filter(Boolean));
  const isLabelled = vertices.length <= MAX_LABELLED && widest <= 6;
  const labelLength = Math.max(16, Math.floor(84 / Math.max(widest, 2)));
  const gap = isLabelled ? 18 : 10;

  const boxes: Box[] = [];
  let y = 0;
  for (const row of rows) {
    const pull = (at: number): number =>
      (parents[at] ?? []).reduce((sum, parent, _, all) => sum + (boxes[parent]?.x ?? 0) / all.length, 0);
    const members = (row ?? [])
      .toSorted((a, b) => pull(a) - pull(b))
      .map((at) => {
        const label = isLabelled ? clip((vertices[at] as Vertex).text, labelLength, "box") : "";
        return { at, label, width: isLabelled ? widthFor(label) : DOT };
      });
    // A long row of dots is stacked in columns, so that the whole keeps a shape that fits a pane.
    const stack = Math.ceil(members.length / MAX_COLUMNS);
    let left = -(members.reduce((sum, { width }, place) => sum + (place % stack === 0 ? width + gap : 0), 0) - gap) / 2;
    for (const [place, { at, label, width }] of members.entries()) {
      const action = { kind: "select", value: String(at), label: `Continue from ${vertices[at]?.text}` } as const;
      const down = y + (place % stack) * (DOT + gap);
      boxes[at] = {
        key: String(at),
        label,
        classes: "",
        x: left + width / 2,
        y: down,
        width,
        height: isLabelled ? BOX_HEIGHT : DOT,
        action,
      };
      if (place % stack === stack - 1) left += width + gap;
    }
    y += isLabelled ? 76 : 34 + stack * (DOT + gap);
  }
  return boxes;
}

/** An arrow from one box to another: down if it can, else around the right side. */
export function arrow(from: Box, to: Box, pitch: number): string {
  const round = (value: number): number => Math.round(value);
  if (to.y > from.y) {
    const [top, bottom] = [from.y + from.height / 2, to.y - to.height / 2 - 2];
    // An edge that skips rows bows out, so as not to hide behind those in between.
    const bow = to.y - from.y > 1.5 * pitch && Math.abs(to.x - from.x) < 40 ? Math.max(from.width, to.width) * 0.8 : 0;
    const middle = (top + bottom) / 2;
    return `M${round(from.x)},${top}C${round(from.x - bow)},${middle} ${round(to.x - bow)},${middle} ${round(to.x)},${bottom}m-4,-6l4,6l4,-6`;
  }
  const [start, end] = [from.x + from.width / 2, to.x + to.width / 2 + 2];
  const out = Math.max(start, end) + 44;
  const spread = from === to ? from.height / 4 : 0;
  return `M${start},${from.y + spread}C${out},${from.y + 3 * spread} ${out},${to.y - 3 * spread} ${end},${to.y - spread}m7,-5l-7,5l7,4`;
}
