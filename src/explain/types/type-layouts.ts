// Lays out a derivation, growing upwards from its conclusion, and a unifier's nodes as a graph.

import { BOX_HEIGHT, type Box, type Line, type Scene, widthFor } from "../scene/scene.ts";
import { tidy } from "../scene/tidy.ts";
import type { Derivation } from "./derivation.ts";
import type { HeapNode } from "./heap-picture.ts";

const STATE_CLASSES = { open: "fold", current: "in-redex", done: "", failed: "in-stuck" } as const;

export function layOutDerivation(root: Derivation): Scene {
  const placed = tidy(
    root,
    ({ children }) => children,
    ({ text, rule }) => widthFor(text, rule),
  );
  return {
    boxes: placed.map(
      ({ data: { key, text, rule, state }, x, depth }): Box => ({
        ...{ key, x, y: -depth * 60, width: widthFor(text, rule), height: 44 },
        ...{ label: text, over: rule, classes: `judgement ${STATE_CLASSES[state]}` },
      }),
    ),
    lines: placed.flatMap(({ data, parent }): Line[] =>
      parent ? [{ from: data.key, to: parent.key, shape: "down", classes: "" }] : [],
    ),
    focus: placed.find(({ data: { state } }) => state === "current" || state === "failed")?.data.key,
  };
}

export function layOutHeap(sides: readonly HeapNode[]): Scene {
  const top: HeapNode = {
    key: "",
    label: "",
    kind: "side",
    isCopy: false,
    isCompared: false,
    children: [...sides],
    links: [],
  };
  const placed = tidy(
    top,
    ({ children }) => children,
    ({ label }) => widthFor(label) + 10,
  ).slice(1);
  const boxes = placed.map(
    ({ data: { key, label, kind, isCopy, isCompared }, x, depth }): Box => ({
      ...{ key, label, x, y: depth * 50, width: widthFor(label), height: BOX_HEIGHT },
      classes: [
        kind === "side" ? "bare comment" : kind === "variable" ? "link" : kind,
        isCopy && "copy in-argument",
        isCompared && "current",
      ]
        .filter(Boolean)
        .join(" "),
    }),
  );
  const lines = placed.flatMap(({ data: { key, kind, children, links } }): Line[] => {
    const classes = kind === "variable" ? "binding" : "";
    const shapeTo = (to: string): Line["shape"] => (links.includes(to) ? "pointer" : "down");
    return [...new Set([...children.map((child) => child.key), ...links])].map((to) => ({
      from: key,
      to,
      shape: shapeTo(to),
      classes,
    }));
  });
  return { boxes, lines, smallest: 0.45 };
}
