// Lays out a unifier's nodes as a graph.
import { BOX_HEIGHT, type Box, type Line, type Scene, widthFor } from "../scene/scene.ts";
import { tidy } from "../scene/tidy.ts";
import type { HeapNode } from "./heap-picture.ts";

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
      ...{ key, label, x, y: depth * 44, width: widthFor(label), height: BOX_HEIGHT },
      classes: [
        kind === "side" ? "bare comment" : kind === "variable" ? "link" : kind === "entry" ? "in-second" : kind,
        isCopy && "copy in-argument",
        isCompared && "current",
      ]
        .filter(Boolean)
        .join(" "),
    }),
  );
  const lines = placed.flatMap(({ data: { key, kind, children, links } }): Line[] => {
    const classes = kind === "variable" || kind === "entry" ? "binding" : "";
    const shapeTo = (to: string): Line["shape"] => (links.includes(to) ? "under" : "down");
    return [...new Set([...children.map((child) => child.key), ...links])].map((to) => ({
      from: key,
      to,
      shape: shapeTo(to),
      classes,
    }));
  });
  // With nothing being compared, a narrow pane shows the last side, which is θ where there is one.
  return { boxes, lines, focus: boxes.find(({ classes }) => classes.includes("current"))?.key ?? sides.at(-1)?.key };
}
