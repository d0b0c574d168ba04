// Lays out a substitution's data structure: a chain across the top, with a tree under each link.

import { clip } from "../../core/text.ts";
import {
  type Box,
  badgeWidth,
  classList,
  fitsIn,
  type Line,
  type Scene,
  smallWidth,
  widthFor,
} from "../scene/scene.ts";
import { tidy } from "../scene/tidy.ts";
import type { Cell } from "../views.ts";

const HEIGHT = 44;
const LEVEL = 64;
const GAP = 16;
/** The lengths of label that are tried, until the list fits across. */
const LENGTHS = [18, 12];
const SHORTEST = 7;

const offsetLabel = ({ offset }: Cell): string | undefined => (offset ? `+${offset}` : undefined);
const gapBefore = (cell: Cell): number => (cell.adjacent ? 3 : 28 + smallWidth(offsetLabel(cell)));

const badgeOf = ({ gathered }: Cell): string | undefined => (gathered ? `Σ ${gathered}` : undefined);
const widthOf = ({ label, note }: Cell): number => widthFor(label, note);
const roomOf = (cell: Cell): number =>
  Math.max(widthOf(cell) + 2 * badgeWidth(badgeOf(cell)), 2 * badgeWidth(offsetLabel(cell)));

/** In the chain, most of a badge fits under the arrow. */
const overhangOf = (cell: Cell): number => Math.max(0, badgeWidth(badgeOf(cell)) - 21);

const shortened = (cell: Cell, length: number): Cell => ({
  ...cell,
  label: cell.kind === "entry" ? clip(cell.label, length) : cell.label,
  children: cell.children.map((child) => shortened(child, length)),
});

function boxOf(cell: Cell, x: number, depth: number, lookup: number | null): Box {
  const { key, kind, label, note, index, gathered, target, merged } = cell;
  const classes = classList(kind, target && `in-${target}`, merged && "merged", gathered !== undefined && "visited");
  return {
    ...{ key, label, x, y: depth * LEVEL, width: widthOf(cell), height: HEIGHT, over: note, classes },
    badge: badgeOf(cell),
    action:
      index === undefined
        ? undefined
        : { kind: "lookup", value: String(index), label: `Look up index ${index}`, pressed: index === lookup },
  };
}

function layOutChain(chain: readonly Cell[], lookup: number | null): Scene {
  const boxes: Box[] = [];
  const lines: Line[] = [];
  const visited = (cell: Cell): string => (cell.gathered === undefined ? "" : "visited");
  /** The right edge of what is placed so far, at each depth. */
  const edges: number[] = [];

  for (const [at, link] of chain.entries()) {
    const placed = tidy(link, ({ children }) => children, roomOf);
    const clearance = ({ data, x, depth }: (typeof placed)[number]): number =>
      (edges[depth] ?? -Infinity) + (depth === 0 ? gapBefore(link) + widthOf(data) / 2 : GAP + roomOf(data) / 2) - x;
    const shift = at === 0 ? 0 : Math.max(...placed.map(clearance));
    for (const { data: cell, x, depth, parent } of placed) {
      boxes.push(boxOf(cell, x + shift, depth, lookup));
      edges[depth] = Math.max(
        edges[depth] ?? -Infinity,
        x + shift + (depth === 0 ? widthOf(cell) / 2 + overhangOf(cell) : roomOf(cell) / 2),
      );
      if (!parent) continue;
      const classes = `${visited(cell)}${parent.merged ? " merging" : ""}`;
      lines.push({
        from: parent.key,
        to: cell.key,
        shape: "down",
        classes,
        label: offsetLabel(cell),
      });
    }
    const previous = chain[at - 1];
    if (previous && !link.adjacent)
      lines.push({
        from: previous.key,
        to: link.key,
        shape: "across",
        classes: visited(link),
        label: offsetLabel(link),
      });
  }

  const path = boxes.filter(({ classes }) => classes.includes("visited"));
  return {
    boxes: boxes.map((box) => (path.includes(box) ? { ...box, turn: path.indexOf(box) / path.length } : box)),
    lines,
    focus: path.at(-1)?.key ?? chain[0]?.key,
  };
}

/** Labels are cut as far as it takes to fit a pane of this `width`. */
export function layOutList(chain: readonly Cell[], lookup: number | null, width: number = Infinity): Scene {
  const cutTo = (length: number): Scene =>
    layOutChain(
      chain.map((cell) => shortened(cell, length)),
      lookup,
    );
  return cutTo(LENGTHS.find((length) => fitsIn(cutTo(length), { width, height: Infinity })) ?? SHORTEST);
}
