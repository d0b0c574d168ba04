// Lays a reduction graph out in rows, for a pane. A small one has its terms in boxes; a large one has dots.
import { BOX_HEIGHT, type Point, type Size, widthFor } from "../scene/scene.ts";
import { MAX_LABELLED, type Vertex } from "./graph.ts";
import { distinctLabels } from "./labels.ts";

/** The scale at which a label is still 11 px. */
export const SMALLEST = 0.7;
/** Room at each side, for the edges that go round. */
export const SIDE = 40;
/** The height that a label takes among dots. */
export const BAND = 56;
/** Up to this many terms are labelled however wide their layers, if they then fit. */
const FEW = 40;
const MAX_ABREAST = 4;
const LABEL_LENGTH = { least: 16, wanted: 22, most: 64 } as const;
const BOX_GAP = 14;
const LINE_PITCH = 46;
const ROW_PITCH = { least: 62, most: 96 } as const;
const DOT_PITCHES = [30, 26, 22, 19, 16, 14, 12];
/** In pitches. */
const [DOT, LAYER_GAP] = [0.66, { least: 0.8, most: 3 }];

export interface Spot extends Point, Size {
  readonly label: string;
}

export interface GraphLayout {
  readonly spots: readonly Spot[];
  readonly isLabelled: boolean;
  /** The middle of the space that was left free under a layer of dots. */
  readonly bandY?: number;
}

type Rows = readonly (readonly number[])[];

/** How many characters a box of this width holds. */
export function lengthFor(width: number): number {
  let length: number = LABEL_LENGTH.most;
  while (length > LABEL_LENGTH.least && widthFor("x".repeat(length)) > width) length--;
  return length;
}

/** The vertices of each layer, ordered so that each is near those that lead to it. */
function rowsOf(vertices: readonly Vertex[]): Rows {
  const rows = Array.from({ length: 1 + Math.max(...vertices.map(({ layer }) => layer)) }, (): number[] => []);
  const pulls = vertices.map(() => ({ sum: 0, count: 0 }));
  const pullOn = (at: number): number => (pulls[at]?.sum ?? 0) / (pulls[at]?.count || 1);
  for (const [at, { layer }] of vertices.entries()) rows[layer]?.push(at);
  for (const row of rows) {
    for (const [place, at] of row.sort((a, b) => pullOn(a) - pullOn(b)).entries()) {
      for (const target of (vertices[at] as Vertex).next) {
        const pull = pulls[target] as { sum: number; count: number };
        pull.sum += (place + 0.5) / row.length - 0.5;
        pull.count++;
      }
    }
  }
  return rows;
}

const within = ({ least, most }: { least: number; most: number }, value: number): number =>
  Math.max(least, Math.min(most, value));

/** A layer too wide for the pane takes several lines. */
function boxesIn(rows: Rows, vertices: readonly Vertex[], pane: Size): Spot[] {
  const room = pane.width / SMALLEST - 2 * SIDE;
  const abreast = Math.max(2, Math.floor(room / (widthFor("x".repeat(LABEL_LENGTH.wanted)) + BOX_GAP)));
  const stacks = rows.map(({ length }) => Math.ceil(length / abreast));
  const labels = distinctLabels(
    vertices.map(({ text, parent = -1, layer }) => ({
      text,
      neighbour: vertices[parent]?.text,
      length: lengthFor(room / Math.ceil((rows[layer]?.length ?? 1) / (stacks[layer] ?? 1)) - BOX_GAP),
    })),
  );
  const stacked = stacks.reduce((sum, stack) => sum + (stack - 1) * LINE_PITCH, 0);
  const pitch = within(ROW_PITCH, Math.floor((pane.height / SMALLEST - stacked) / (rows.length + 1)));
  const spots: Spot[] = [];
  let y = 0;

  function placeLine(line: readonly number[]): void {
    let left = (BOX_GAP - line.reduce((sum, at) => sum + widthFor(labels[at] as string) + BOX_GAP, 0)) / 2;
    for (const at of line) {
      const label = labels[at] as string;
      const width = widthFor(label);
      spots[at] = { label, x: left + width / 2, y, width, height: BOX_HEIGHT };
      left += width + BOX_GAP;
    }
  }

  for (const [layer, row] of rows.entries()) {
    const stack = stacks[layer] as number;
    for (let line = 0; line < stack; line++) {
      placeLine(row.filter((_, place) => place % stack === line));
      y += line < stack - 1 ? LINE_PITCH : pitch;
    }
  }
  return spots;
}

/** A long row is stacked in columns. The dots are as large as lets the whole fit, with a label at its own size. */
function dotsIn(rows: Rows, pane: Size, banded: number | undefined): Omit<GraphLayout, "isLabelled"> {
  const stackOf = (row: readonly number[], pitch: number): number =>
    Math.ceil(row.length / Math.max(1, Math.floor((pane.width - SIDE) / pitch)));
  const gapFor = (pitch: number): number =>
    (pane.height - 1.5 * BAND - rows.reduce((sum, row) => sum + stackOf(row, pitch) * pitch, 0)) / rows.length / pitch;
  const pitch = DOT_PITCHES.find((tried) => gapFor(tried) >= LAYER_GAP.least) ?? (DOT_PITCHES.at(-1) as number);
  const [gap, size] = [Math.floor(within(LAYER_GAP, gapFor(pitch)) * pitch), Math.round(DOT * pitch)];
  const spots: Spot[] = [];
  let [y, bandY]: [number, number | undefined] = [0, undefined];
  for (const [layer, row] of rows.entries()) {
    const stack = stackOf(row, pitch);
    const columns = Math.ceil(row.length / stack);
    const across = Math.min(3 * pitch, (pane.width - SIDE) / columns);
    for (const [place, at] of row.entries()) {
      const x = Math.round((Math.floor(place / stack) - (columns - 1) / 2) * across);
      spots[at] = { label: "", x, y: y + (place % stack) * pitch, width: size, height: size };
    }
    y += stack * pitch + gap;
    if (layer !== banded) continue;
    bandY = y + (BAND - pitch - gap) / 2;
    y += BAND;
  }
  return { spots, bandY };
}

/** Among dots, space for a label is left under the layer of the vertex `named`. */
export function layOutGraph(vertices: readonly Vertex[], pane: Size, named?: number): GraphLayout {
  const rows = rowsOf(vertices);
  const isNarrow = rows.every(({ length }) => length <= MAX_ABREAST);
  if (vertices.length <= (isNarrow ? MAX_LABELLED : FEW)) {
    const spots = boxesIn(rows, vertices, pane);
    if (isNarrow || spots.every(({ y }) => y + BOX_HEIGHT <= pane.height / SMALLEST))
      return { isLabelled: true, spots };
  }
  return { isLabelled: false, ...dotsIn(rows, pane, vertices[named ?? -1]?.layer) };
}
