// A coercion as a line of types, and a pending substitution as wires.

import { clip } from "../../core/text.ts";
import { BOX_HEIGHT, type Box, boundsOf, type Line, READABLE_SCALE, type Scene, widthFor } from "../scene/scene.ts";
import type { FiringView } from "./views.ts";

const [LONGEST_LABEL, SHORTEST_LABEL] = [20, 8];

export function boxAt(key: string, x: number, y: number, text: string, classes: string, over?: string): Box {
  const label = clip(text, LONGEST_LABEL, "box");
  return { key, x, y, label, over, classes, width: widthFor(label, over), height: over ? BOX_HEIGHT + 14 : BOX_HEIGHT };
}

const widest = (boxes: readonly Box[]): number => Math.max(...boxes.map(({ width }) => width));

type Coercion = FiringView & { kind: "coe" };

function coercionWith(view: Coercion, labelLength: number): Scene {
  const { r, s } = view;
  const cut = (text: string): string => clip(text, labelLength, "box");
  const [from, to, input, output] = [cut(view.from), cut(view.to), cut(view.input), cut(view.output)];
  const starts = [boxAt("from", 0, 0, from, "", `type at ${r}`), boxAt("value", 0, 80, input, "tube")];
  const ends = [boxAt("to", 0, 0, to, "", `type at ${s}`), boxAt("result", 0, 80, output, "lid")];
  const x = (widest(starts) + widest(ends)) / 2 + 56;
  return {
    boxes: [...starts, ...ends.map((box) => ({ ...box, x }))],
    lines: [
      { from: "from", to: "to", shape: "across", classes: "" },
      { from: "value", to: "result", shape: "across", classes: "", label: "coe" },
      { from: "from", to: "value", shape: "down", classes: "faint" },
      { from: "to", to: "result", shape: "down", classes: "faint" },
    ],
  };
}

/** With labels as long as lets all of it be read in `width`. */
export function coercionScene(view: Coercion, width: number): Scene {
  for (let length = LONGEST_LABEL; ; length--) {
    const scene = coercionWith(view, length);
    const { left, right } = boundsOf(scene);
    if (length === SHORTEST_LABEL || (right - left) * READABLE_SCALE <= width) return scene;
  }
}

const SPACING = 72;

export function substitutionScene({ wires }: FiringView & { kind: "force" }): Scene {
  const images = [...new Set(["0", "1", ...wires.map(({ image }) => image)])].sort();
  const xOf = (at: number, count: number): number => (at - (count - 1) / 2) * SPACING;
  const left = xOf(0, Math.max(wires.length, images.length)) - 100;
  const boxes = [
    boxAt("before", left, 0, "variable", "caption"),
    boxAt("after", left, 110, "becomes", "caption"),
    ...wires.map(({ variable, isInMask }, at) =>
      boxAt(
        `from ${variable}`,
        xOf(at, wires.length),
        0,
        variable,
        isInMask ? "tube" : "",
        isInMask ? "in mask" : undefined,
      ),
    ),
    ...images.map((image, at) =>
      boxAt(
        `to ${image}`,
        xOf(at, images.length),
        110,
        image,
        wires.some((wire) => wire.image === image) ? "base" : "lid",
      ),
    ),
  ];
  return {
    boxes,
    lines: wires.map(
      ({ variable, image }): Line => ({ from: `from ${variable}`, to: `to ${image}`, shape: "down", classes: "" }),
    ),
  };
}
