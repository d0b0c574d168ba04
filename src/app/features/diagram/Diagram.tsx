import { select } from "d3-selection";
import { type ReactNode, useMemo } from "react";
import type { Stroke } from "../../../explain/diagram/diagram.ts";
import { COLUMN, layOutDiagram, pathOf, ROW } from "../../../explain/diagram/diagram-layout.ts";
import { usePage } from "../../state/store.ts";
import { usePanel } from "../../state/usePanel.ts";
import { Canvas } from "../../ui/Canvas.tsx";
import { Figure, type LegendItem } from "../../ui/Figure.tsx";
import "./diagram.css";

/** Moving more lines than this would stutter. */
const MAX_ANIMATED = 500;

const LEGEND: readonly LegendItem[] = [
  ["redex", "next redex: its λ and its link"],
  ["argument", "its argument; dotted where it goes"],
];

function drawStrokes(stage: SVGGElement, strokes: readonly Stroke[], duration: number): void {
  const layer = select(stage).select(".lines");
  const paths = layer
    .selectAll<SVGPathElement, Stroke>("path")
    .data(strokes, ({ key }) => key)
    .join((enter) => enter.append("path").attr("d", (stroke) => pathOf({ ...stroke, to: stroke.from })))
    .attr("class", ({ mark = "" }) => `stroke ${mark}`)
    .interrupt();
  if (duration > 0 && strokes.length <= MAX_ANIMATED) paths.transition().duration(duration).attr("d", pathOf);
  else paths.attr("d", pathOf);
  layer
    .selectAll<SVGTextElement, Stroke>("text")
    .data(
      strokes.filter(({ label }) => label),
      ({ key }) => key,
    )
    .join("text")
    .attr("x", ({ from }) => from[0] * COLUMN)
    .attr("y", -ROW - 10)
    .text(({ label = "" }) => label);
}

export default function Diagram(): ReactNode {
  const step = usePage(({ moment }) => moment?.step ?? 0);
  const diagram = usePanel([step], (engine) => engine.diagram(step));
  const strokes = diagram?.strokes;
  const scene = useMemo(() => layOutDiagram(strokes ?? []), [strokes]);
  const count = (kind: string): number => diagram?.strokes.filter(({ key }) => key.startsWith(kind)).length ?? 0;
  const caption =
    "Each λ is a bar. A variable hangs from the bar that binds it, and an application is a link between its two parts.";
  return (
    <Figure
      title="Tromp diagram"
      caption={diagram?.refusal ?? caption}
      legend={diagram?.refusal ? [] : LEGEND}
      className="diagram"
    >
      <Canvas
        label="Tromp diagram"
        description={`It has ${count("λ")} bars and ${count("variable")} variables.`}
        scene={scene}
        draw={(stage, duration) => drawStrokes(stage, strokes ?? [], duration)}
      />
    </Figure>
  );
}
