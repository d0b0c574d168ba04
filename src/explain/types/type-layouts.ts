// Lays out a derivation, growing upwards from its conclusion, and a unifier's nodes as a graph.

import { preorder } from "../../core/term/recursion.ts";
import { clip } from "../../core/text.ts";
import {
  BOX_HEIGHT,
  type Box,
  badgeWidth,
  fitsIn,
  LABEL_SIZE,
  type Line,
  READABLE_SCALE,
  type Scene,
  textWidth,
  widthFor,
} from "../scene/scene.ts";
import { tidy } from "../scene/tidy.ts";
import type { Derivation } from "./derivation.ts";
import type { HeapNode } from "./heap-picture.ts";

const STATE_CLASSES = { open: "fold", current: "in-redex", done: "", failed: "in-stuck" } as const;

const INDENT = 18;
/** However deep a judgement is, it keeps this many characters. */
const SHORTEST = 24;

const classesOf = ({ state }: Derivation): string => `judgement ${STATE_CLASSES[state]}`;
const focusOf = (boxes: readonly Box[]): string | undefined =>
  boxes.find(({ classes }) => /in-redex|in-stuck/.test(classes))?.key;

function asTree(root: Derivation): Scene {
  const placed = tidy(
    root,
    ({ children }) => children,
    ({ text, rule }) => widthFor(text, rule),
  );
  const boxes = placed.map(
    ({ data, x, depth }): Box => ({
      ...{ key: data.key, x, y: -depth * 58, width: widthFor(data.text, data.rule), height: 44 },
      ...{ label: data.text, over: data.rule, classes: classesOf(data) },
    }),
  );
  const lines = placed.flatMap(({ data, parent }): Line[] =>
    parent ? [{ from: data.key, to: parent.key, shape: "down", classes: "" }] : [],
  );
  return { boxes, lines, focus: focusOf(boxes) };
}

/** One judgement to a row, with its premises indented below it, and its rule beside it. */
function asOutline(root: Derivation, paneWidth: number): Scene {
  const boxes: Box[] = [];
  const lines: Line[] = [];
  let top = 0;
  preorder<[Derivation, number]>([root, 0], ([judgement, left]) => {
    const { key, text, rule, children } = judgement;
    const [badge, ...given] = rule.split(", ");
    const room = paneWidth / READABLE_SCALE - left - badgeWidth(badge) - 18;
    const length = Math.max(SHORTEST, Math.floor(room / textWidth(" ", LABEL_SIZE)));
    const [label, over] = [clip(text, length), clip(given.join(", "), length) || undefined];
    const [width, height] = [widthFor(label, over), over ? 44 : BOX_HEIGHT];
    const place = { x: left + width / 2, y: top + height / 2, width, height };
    boxes.push({ key, label, over, badge, ...place, classes: classesOf(judgement) });
    lines.push(...children.map((premise): Line => ({ from: key, to: premise.key, shape: "elbow", classes: "" })));
    top += height + 5;
    return children.map((premise) => [premise, left + INDENT]);
  });
  return { boxes, lines, focus: focusOf(boxes) };
}

/** A derivation too wide for its pane is set as an outline, which only has to be moved up and down. */
export function layOutDerivation(root: Derivation, width: number = Infinity): Scene {
  const tree = asTree(root);
  return fitsIn(tree, { width, height: Infinity }) ? tree : asOutline(root, width);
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
      ...{ key, label, x, y: depth * 44, width: widthFor(label), height: BOX_HEIGHT },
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
  return { boxes, lines, focus: boxes.find(({ classes }) => classes.includes("current"))?.key };
}
