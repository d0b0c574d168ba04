// Lays out a term's tree: the whole term with its arcs, or a body with the substitution going down it.

import {
  type Action,
  BOX_HEIGHT,
  type Box,
  boundsOf,
  type Line,
  type Scene,
  smallWidth,
  widthFor,
} from "../scene/scene.ts";
import { type Placed, tidy } from "../scene/tidy.ts";
import type { TreeNode, TreePicture } from "../views.ts";

const LEVEL = 52;
const ENTERING = "entering";

export interface TreeOptions {
  readonly step: number;
  readonly selected: string | undefined;
  /** Whether the picture before was of the step before, so that nodes can move out of it. */
  readonly continues: boolean;
  /** In a walk, the substitution that stands beside the current node. */
  readonly carried?: string;
}

/** A variable that stays or shifts shows that in a note; one that is replaced gets its value below it. */
const isReplaced = ({ fate }: TreeNode): boolean => fate?.kind === "argument" || fate?.kind === "second";

function replacementOf(node: TreeNode, step: number): TreeNode[] {
  if (!node.fate || !isReplaced(node)) return [];
  const { kind, label, note } = node.fate;
  const zone = kind === "argument" ? "argument" : "second";
  return [
    {
      key: `value ${step} ${node.key}`,
      label,
      note,
      role: "plain",
      zones: [zone],
      stage: node.stage === "waiting" ? "waiting" : undefined,
      children: [],
    },
  ];
}

const isValue = ({ key }: TreeNode): boolean => key.startsWith("value ");
const noteOf = (node: TreeNode): string | undefined =>
  node.fate && !isReplaced(node) ? node.fate.note : node.children.length === 0 ? node.note : undefined;

const subscriptOf = ({ index, label }: TreeNode): string | undefined =>
  index === undefined || label === String(index) ? undefined : String(index);
const widthOf = (node: TreeNode): number => widthFor(node.label) + smallWidth(subscriptOf(node));

function actionOf(node: TreeNode, selectable: boolean, selected: string | undefined): Action | undefined {
  if (node.fold !== undefined) return { kind: "open", value: node.fold, label: "Open the folded part" };
  if (node.pick)
    return { kind: "reduce", value: node.key, pick: node.pick, label: `Reduce the redex at ${node.label}` };
  if (!selectable || isValue(node)) return undefined;
  const label = `The substitution at ${node.label}${node.fate ? `, which gives ${node.fate.label}` : ""}`;
  return { kind: "select", value: node.key, label, pressed: node.key === selected };
}

function classesOf(node: TreeNode): string {
  const { role, zones, target, fate } = node;
  const marks = [
    ...zones.map((zone) => `in-${zone}`),
    target && `target-${target}`,
    node.stage,
    node.pick && "pickable",
    fate && node.stage !== "waiting" && `fate-${fate.kind}`,
    isValue(node) && "value",
  ];
  return [role, ...marks].filter(Boolean).join(" ");
}

function arcsOf(placed: readonly Placed<TreeNode>[]): Line[] {
  const binders = new Map(placed.flatMap(({ data }) => (data.binds ?? []).map((id) => [id, data.key] as const)));
  return placed.flatMap(({ data: { key, refers, target } }): Line[] => {
    const to = refers === undefined ? undefined : binders.get(refers);
    return to === undefined ? [] : [{ from: key, to, shape: "arc", classes: target ? `arc target-${target}` : "arc" }];
  });
}

export function layOutTree(
  { root, entering }: TreePicture,
  { step, selected, continues, carried }: TreeOptions,
): Scene {
  const placed = tidy(
    root,
    (node) => [...node.children, ...replacementOf(node, step)],
    (node) => Math.max(widthOf(node), smallWidth(noteOf(node))),
  );
  const parents = new Map(placed.map(({ data, parent }) => [data.key, parent?.key]));
  const routeTo = (key: string): string[] => {
    const route: string[] = [];
    for (let at = parents.get(key); at !== undefined; at = parents.get(at)) route.push(at);
    return [ENTERING, ...route.reverse()];
  };

  const boxes = placed.map(({ data: node, x, depth }): Box => {
    const { key, label, binds, refers, index } = node;
    const renamed = node.children.length > 0 ? node.note : undefined;
    return {
      ...{ key, label, binds, refers, index, x, y: depth * LEVEL, width: widthOf(node), height: BOX_HEIGHT },
      classes: classesOf(node),
      note: node.stage === "waiting" ? undefined : noteOf(node),
      badge: node.stage === "waiting" ? undefined : renamed,
      subscript: subscriptOf(node),
      origin: continues ? node.origin : undefined,
      via: isValue(node) ? routeTo(key).slice(carried ? -1 : 0) : undefined,
      action: actionOf(node, entering !== undefined, selected),
    };
  });
  const lines = placed.flatMap(({ data: node, parent }): Line[] => {
    if (!parent) return [];
    const inRedex = parent.zones.includes("redex");
    const classes = isValue(node) ? `gives in-${node.zones[0]}` : inRedex ? "in-redex" : "";
    return [
      {
        from: parent.key,
        to: node.key,
        shape: "down",
        classes,
        label: parent.stage === "waiting" ? undefined : node.edge,
      },
    ];
  });

  if (!entering)
    return {
      boxes,
      lines: [...arcsOf(placed), ...lines],
      focus: placed.find(({ data }) => data.zones.includes("redex"))?.data.key,
    };
  const { label, note } = entering;
  const source: Box = {
    key: ENTERING,
    x: 0,
    y: -LEVEL - 8,
    width: widthFor(label, note),
    height: 46,
    label,
    over: note,
    classes: "entering",
  };
  const first: Line = { from: ENTERING, to: root.key, shape: "down", classes: "carries" };
  const lit = new Set(
    carried
      ? placed.filter(({ data }) => data.stage && data.stage !== "waiting").map(({ data }) => data.key)
      : boxes.flatMap(({ via }) => via ?? []),
  );
  const carrying = lines.map((line) => (lit.has(line.to) ? { ...line, classes: "carries" } : line));
  const scene: Scene = { boxes: [source, ...boxes], lines: [first, ...carrying], focus: selected ?? root.key };
  return carried ? inWalk(scene, carried) : scene;
}

/** Holds back the values that are not looked up yet, and sets the substitution beside the current node. */
function inWalk({ boxes, lines }: Scene, carried: string): Scene {
  const current = boxes.find(({ classes }) => classes.includes("current"));
  const isHeldBack = ({ classes }: Box): boolean => classes.includes("value") && classes.includes("waiting");
  const shown = boxes.filter((box) => !isHeldBack(box));
  const width = smallWidth(carried) + 12;
  const at = current ?? (boxes[0] as Box);
  const traveller: Box = {
    key: "traveller",
    label: carried,
    classes: "traveller",
    width,
    height: 20,
    x: at.x - (at.width + width) / 2 + 8,
    y: at.y - 24,
  };
  return {
    boxes: [...shown, traveller],
    lines: lines.filter(({ to }) => shown.some(({ key }) => key === to)),
    focus: at.key,
    extent: boundsOf({ boxes, lines }, 50),
  };
}
