// What a layout makes and the drawing takes: boxes and the lines between them.
import type { RedexPick } from "../../core/reduce/choices.ts";
import type { Tie } from "../views.ts";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A labelled box, placed by its centre. */
export interface Box extends Point, Tie {
  readonly key: string;
  readonly width: number;
  readonly height: number;
  readonly label: string;
  readonly classes: string;
  /** Small text in the box above the label, below the box, and at its right. */
  readonly over?: string;
  readonly note?: string;
  readonly badge?: string;
  /** Small text after the label. */
  readonly subscript?: string;
  /** The key of the box in the previous scene that this one moves out of. */
  readonly origin?: string;
  /** The boxes that a new box travels through on its way here. */
  readonly via?: readonly string[];
  /** When a lookup gets here, from 0 to 1. */
  readonly turn?: number;
  /** What pressing it does, if anything. */
  readonly action?: Action;
}

export interface Action {
  readonly kind: "select" | "lookup" | "open" | "reduce";
  readonly pick?: RedexPick;
  readonly value: string;
  readonly label: string;
  readonly pressed?: boolean;
}

export interface Line {
  readonly from: string;
  readonly to: string;
  readonly shape: "down" | "across" | "arc" | "pointer";
  readonly classes: string;
  readonly label?: string;
}

/** A free line, for what boxes and their links cannot show. */
export interface Path {
  readonly key: string;
  readonly d: string;
  readonly classes: string;
  /** In the scene's units, if its classes do not settle it. */
  readonly width?: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Scene {
  readonly paths?: readonly Path[];
  readonly boxes: readonly Box[];
  readonly lines: readonly Line[];
  /** The box to keep in view when not everything fits. */
  readonly focus?: string;
  /** The area to fit, if it should hold still while boxes come and go. */
  readonly extent?: Bounds;
  /** The smallest scale at which it is worth showing whole, if it has no text to keep readable. */
  readonly smallest?: number;
}

export interface Bounds {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** Labels are set in a monospaced font, so their widths need no measuring. */
const LABEL_ADVANCE = 9.6;
const SMALL_ADVANCE = 7.2;
export const BOX_HEIGHT = 30;
export const NOTE_HEIGHT = 18;

export const smallWidth = (text: string = ""): number => Array.from(text).length * SMALL_ADVANCE;
export const widthFor = (label: string, over?: string): number =>
  Math.max(BOX_HEIGHT, Array.from(label).length * LABEL_ADVANCE + 16, smallWidth(over) + 14);

/** How far an arc from a variable to its binder swings out. */
export function arcReach(from: Point, to: Point): number {
  return 18 + Math.min(Math.abs(from.y - to.y) * 0.14, 60);
}

export function boundsOf({ boxes, lines, extent }: Scene, sides: number = 0): Bounds {
  if (extent) return extent;
  const margin = lines.some(({ shape }) => shape === "arc" || shape === "pointer") ? 30 : sides;
  const reach = ({ width, note, badge }: Box): number =>
    Math.max(width / 2 + (badge ? smallWidth(badge) / 2 + 4 : 0), smallWidth(note) / 2) + margin;
  return {
    left: Math.min(...boxes.map((box) => box.x - reach(box))),
    right: Math.max(...boxes.map((box) => box.x + reach(box))),
    top: Math.min(...boxes.map(({ y, height }) => y - height / 2)),
    bottom: Math.max(...boxes.map(({ y, height, note, badge }) => y + height / 2 + (note || badge ? NOTE_HEIGHT : 0))),
  };
}

export function pathOf(shape: Line["shape"], from: Box, to: Box): string {
  if (shape === "across") {
    const [start, end] = [from.x + from.width / 2, to.x - to.width / 2];
    return `M${start},${from.y}L${end},${to.y}m-7,-4l7,4l-7,4`;
  }
  if (shape === "pointer") {
    const side = from.x < to.x ? -1 : 1;
    const end = to.x + (side * to.width) / 2;
    // It leaves by the side that faces its target, or swings out if that is straight above.
    const leaves = (end - from.x) * side < -from.width ? -side : side;
    const start = from.x + (leaves * from.width) / 2;
    return `M${start},${from.y}C${start + leaves * 26},${from.y} ${end + side * 26},${to.y} ${end},${to.y}m${side * 7},-4l${-side * 7},4l${side * 7},4`;
  }
  if (shape === "arc") {
    const side = from.x < to.x ? -1 : 1;
    const [start, end] = [from.x + (side * from.width) / 2, to.x + (side * to.width) / 2];
    const out = (side < 0 ? Math.min(start, end) : Math.max(start, end)) + side * arcReach(from, to);
    return `M${start},${from.y}C${out},${from.y - 12} ${out},${to.y} ${end},${to.y}`;
  }
  const [top, bottom] = [from.y + from.height / 2, to.y - to.height / 2];
  const middle = (top + bottom) / 2;
  return `M${from.x},${top}C${from.x},${middle} ${to.x},${middle} ${to.x},${bottom}`;
}
