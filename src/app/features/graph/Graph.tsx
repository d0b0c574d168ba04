import { type ReactNode, useState } from "react";
import { formatCount } from "../../../core/limits.ts";
import { STRATEGY_LABELS, STRATEGY_NAMES, type StrategyName, stepwise } from "../../../core/reduce/strategy.ts";
import type { GraphPicture } from "../../../explain/graph/graph-scene.ts";
import type { Action, Scene, Size } from "../../../explain/scene/scene.ts";
import { inBackground } from "../../state/background.ts";
import { useStage } from "../../state/stage.ts";
import { follow } from "../../state/steering.ts";
import { usePage } from "../../state/store.ts";
import { usePanel } from "../../state/usePanel.ts";
import { Canvas } from "../../ui/Canvas.tsx";
import { Choice } from "../../ui/Choice.tsx";
import { Figure, type LegendItem } from "../../ui/Figure.tsx";
import { StepRate } from "../../ui/motion.ts";
import { drawGraph } from "./graph-draw.ts";
import "./graph.css";

const BUDGETS = [30, 100, 300, 1000].map((count) => [count, `up to ${formatCount(count)}`] as const);

const LEGEND: readonly LegendItem[] = [
  ["here", "you are here"],
  ["redex", "the strategy's path"],
  ["normal", "normal form"],
  ["cycle", "cycle"],
  ["unfinished", "more beyond"],
  ["", "Pick a term to continue from it."],
];

const NOTHING: Scene = { boxes: [], lines: [] };

export default function Graph(): ReactNode {
  const stage = useStage();
  const { graphNodes, strategy } = usePage(({ view }) => view);
  const step = usePage(({ moment }) => moment?.step ?? 0);
  const [marked, setMarked] = useState<StrategyName>();
  const [pane, setPane] = useState<Size>();
  const shown = marked ?? stepwise(strategy);
  const request = pane && { step, maxNodes: graphNodes, pane, marked: shown };
  const graph: Partial<GraphPicture> | undefined = usePanel([request], async (engine) =>
    request ? engine.graph(request) : {},
  );
  const { scene = NOTHING, caption = "", here = "" } = graph ?? {};

  function onResize({ width, height }: Size): void {
    if (width > 0 && height > 0) setPane({ width: Math.floor(width), height: Math.floor(height) });
  }

  function onAction({ value }: Action): void {
    void inBackground(
      stage
        .ask((engine) => engine.routeTo(graphNodes, Number(value)))
        .then((choices) => follow(stage, choices, (choices.at(-1)?.step ?? -1) + 1)),
    );
  }

  const actions = (
    <>
      <Choice
        label="Path to mark"
        value={shown}
        options={STRATEGY_NAMES.map((name) => [name, `path: ${STRATEGY_LABELS[name]}`])}
        onChange={setMarked}
      />
      <Choice
        label="Terms in the graph"
        value={graphNodes}
        options={BUDGETS}
        onChange={(chosen) => stage.updateView({ graphNodes: chosen })}
      />
    </>
  );
  return (
    <Figure title="Reduction graph" caption={caption} legend={LEGEND} actions={actions} className="graph">
      {/* The boxes take their places at once, so the camera must too. */}
      <StepRate value={Infinity}>
        <Canvas
          label="Reduction graph"
          description={`${caption} ${here}`}
          scene={scene}
          draw={(stage) => drawGraph(stage, scene)}
          onResize={onResize}
          onAction={onAction}
        />
      </StepRate>
    </Figure>
  );
}
