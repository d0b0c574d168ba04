import { type ReactNode, useEffect, useMemo, useRef } from "react";
import type { Action } from "../../../explain/scene/scene.ts";
import { layOutTree } from "../../../explain/trees/tree-layout.ts";
import type { TreePicture, Walk } from "../../../explain/views.ts";
import { reduceAt } from "../../state/steering.ts";
import { look, stepBy, toggleWalk } from "../../state/stepping.ts";
import { page } from "../../state/store.ts";
import { Canvas } from "../../ui/Canvas.tsx";
import { Figure, type LegendItem } from "../../ui/Figure.tsx";
import { IconButton } from "../../ui/Icon.tsx";
import { TermText } from "../../ui/TermText.tsx";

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

function act({ kind, value, pressed, pick }: Action): void {
  if (pick) reduceAt(pick);
  else if (kind === "open") look({ opened: [...page().view.opened, value] });
  else look({ node: pressed ? null : value.split(".").filter(Boolean).map(Number), lookup: null, move: null });
}

function WalkButtons({ walk }: { walk: Walk | undefined }): ReactNode {
  return (
    <>
      {walk && (
        <>
          <IconButton name="back" label="Previous move" onClick={() => stepBy(-1)} />
          <span className="move">
            move {walk.move + 1} of {walk.count}
          </span>
          <IconButton name="step" label="Next move" onClick={() => stepBy(1)} />
        </>
      )}
      <button
        type="button"
        title="Walk through the substitution (N)"
        aria-pressed={walk !== undefined}
        onClick={toggleWalk}
      >
        Node by node
      </button>
    </>
  );
}

const TITLES = { substitution: "Substitution tree", syntax: "Syntax tree" } as const;

interface TreeFigureProps {
  readonly kind: keyof typeof TITLES;
  readonly tree: TreePicture;
  readonly step: number;
  readonly walk?: Walk;
}

export function TreeFigure({ kind, tree, step, walk }: TreeFigureProps): ReactNode {
  const title = TITLES[kind];
  const lastStep = useRef(step);
  const carried = walk?.carried;
  const scene = useMemo(
    () =>
      layOutTree(tree, {
        step,
        selected: page().view.node?.join("."),
        continues: step === lastStep.current + 1,
        carried,
      }),
    [tree, step, carried],
  );
  useEffect(() => {
    lastStep.current = step;
  }, [step]);
  return (
    <Figure
      title={title}
      caption={walk?.sentence ?? tree.caption}
      legend={
        tree.entering
          ? SUBSTITUTION_LEGEND
          : kind === "syntax"
            ? [...TERM_LEGEND, ["", "Pick a redex to reduce it."]]
            : TERM_LEGEND
      }
      className={walk ? "tree-figure walking" : "tree-figure"}
      actions={tree.entering && <WalkButtons walk={walk} />}
    >
      {walk && <TermText segments={walk.segments} />}
      <Canvas label={title} description={tree.description} scene={scene} onAction={act} />
    </Figure>
  );
}
