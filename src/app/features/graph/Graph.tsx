import { type ReactNode, useMemo, useState } from "react";
import { counted, formatCount } from "../../../core/limits.ts";
import { STRATEGY_LABELS, STRATEGY_NAMES, type StrategyName, stepwise } from "../../../core/reduce/strategy.ts";
import type { GraphView } from "../../../explain/graph/graph.ts";
import { layOutGraph } from "../../../explain/graph/graph-layout.ts";
import { type Action, boundsOf, type Scene } from "../../../explain/scene/scene.ts";
import { ask } from "../../state/connection.ts";
import { follow } from "../../state/steering.ts";
import { inBackground } from "../../state/stepping.ts";
import { updateView, usePage } from "../../state/store.ts";
import { usePanel } from "../../state/usePanel.ts";
import { Canvas } from "../../ui/Canvas.tsx";
import { Choice } from "../../ui/Choice.tsx";
import { Figure, type LegendItem } from "../../ui/Figure.tsx";
import { drawGraph, isOnCycle } from "./graph-draw.ts";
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

function captionOf({ isDone, vertices, refusal }: GraphView): string {
  if (refusal) return refusal;
  const terms = counted(vertices.length, "term");
  if (!isDone) return `Growing: ${terms} so far.`;
  const isComplete = vertices.every((vertex) => vertex.isComplete);
  const normal = vertices.find(({ isNormal }) => isNormal);
  const ending = normal
    ? `The normal form is \`${normal.text}\`.`
    : isComplete
      ? "None is a normal form."
      : "None so far is a normal form.";
  const cycles = vertices.some((vertex) => isOnCycle(vertex, vertices)) ? " There is a cycle." : "";
  return `${isComplete ? `Complete: ${terms}, up to α.` : `Incomplete: it stops at ${terms}.`} ${ending}${cycles}`;
}

export default function Graph(): ReactNode {
  const { graphNodes, strategy } = usePage(({ view }) => view);
  const step = usePage(({ moment }) => moment?.step ?? 0);
  const [marked, setMarked] = useState<StrategyName>();
  const graph = usePanel([graphNodes], (engine) => engine.graph(graphNodes));
  const found = usePanel([graphNodes, step], (engine) => engine.currentVertex(graphNodes, step))?.vertex;
  const shown = marked ?? stepwise(strategy);

  const boxes = useMemo(() => layOutGraph(graph?.vertices ?? []), [graph]);
  const drawing = { vertices: graph?.vertices ?? [], boxes, path: graph?.paths[shown] ?? [], current: found };
  // biome-ignore lint/correctness/useExhaustiveDependencies: another path is drawn as a new scene
  const scene = useMemo((): Scene => {
    const extent = boxes.length > 0 ? boundsOf({ boxes, lines: [] }, 40) : undefined;
    return {
      boxes,
      lines: [],
      extent,
      focus: String(found ?? 0),
      smallest: boxes[0]?.label ? undefined : 0.1,
    };
  }, [boxes, shown, found]);

  function onAction({ value }: Action): void {
    void inBackground(
      ask((engine) => engine.routeTo(graphNodes, Number(value))).then((choices) => follow(choices, choices.length)),
    );
  }

  const caption = graph ? captionOf(graph) : "";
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
        onChange={(chosen) => updateView({ graphNodes: chosen })}
      />
    </>
  );
  return (
    <Figure title="Reduction graph" caption={caption} legend={LEGEND} actions={actions} className="graph">
      <Canvas
        label="Reduction graph"
        description={caption}
        scene={scene}
        draw={(stage) => drawGraph(stage, drawing)}
        onAction={onAction}
      />
    </Figure>
  );
}
