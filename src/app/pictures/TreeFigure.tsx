import { type ReactNode, useEffect, useMemo, useRef } from "react";
import type { TreePicture } from "../../worker/views.ts";
import { look } from "../state/stepping.ts";
import { page } from "../state/store.ts";
import { Canvas } from "./Canvas.tsx";
import { Figure, type LegendItem } from "./Figure.tsx";
import type { Action } from "./scene.ts";
import { layOutTree } from "./tree-layout.ts";

const SUBSTITUTION_LEGEND: readonly LegendItem[] = [
  ["argument", "replaced"],
  ["shifted", "shifted"],
  ["kept", "left alone"],
  ["", "`x₁` index 1"],
  ["", "`@` application"],
  ["", "Pick a node for its list."],
];

const TERM_LEGEND: readonly LegendItem[] = [
  ["redex", "next redex"],
  ["argument", "its argument"],
  ["new", "just substituted"],
  ["arc", "variable to binder"],
  ["", "`@` application"],
];

function act({ kind, value, pressed }: Action): void {
  if (kind === "open") look({}, [...page().opened, value]);
  else look({ node: pressed ? null : value.split(".").filter(Boolean).map(Number), lookup: null });
}

export function TreeFigure({ title, tree, step }: { title: string; tree: TreePicture; step: number }): ReactNode {
  const lastStep = useRef(step);
  const scene = useMemo(
    () => layOutTree(tree, { step, selected: page().view.node?.join("."), continues: step === lastStep.current + 1 }),
    [tree, step],
  );
  useEffect(() => {
    lastStep.current = step;
  }, [step]);
  return (
    <Figure
      title={title}
      caption={tree.caption}
      legend={tree.entering ? SUBSTITUTION_LEGEND : TERM_LEGEND}
      className="tree-figure"
    >
      <Canvas label={title} description={tree.description} scene={scene} onAction={act} />
    </Figure>
  );
}
