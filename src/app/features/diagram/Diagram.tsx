import { type ReactNode, useMemo, useRef, useState } from "react";
import { counted } from "../../../core/limits.ts";
import type { Diagram as DiagramView } from "../../../explain/diagram/diagram.ts";
import { flightOf } from "../../../explain/diagram/flight.ts";
import type { DiagramNode } from "../../../explain/diagram/nodes.ts";
import { sceneOf } from "../../../explain/diagram/still.ts";
import type { Scene, Size } from "../../../explain/scene/scene.ts";
import type { Address } from "../../../explain/views.ts";
import { usePage } from "../../state/store.ts";
import { usePanel } from "../../state/usePanel.ts";
import { Canvas } from "../../ui/Canvas.tsx";
import { Figure, type LegendItem } from "../../ui/Figure.tsx";
import { drawDiagram } from "./diagram-draw.ts";
import "./diagram.css";

/** Moving more nodes than this would stutter. */
const MAX_MOVED = 3000;
/** Larger than any pane, so that the camera starts where a diagram will want it: on the origin, at scale 1. */
const NOTHING: Scene = {
  boxes: [],
  lines: [],
  extent: { left: -1e4, top: -1e4, right: 1e4, bottom: 1e4 },
  smallest: 1,
};

const CAPTION =
  "Each λ is a bar. A variable hangs from the bar that binds it, and an application is a link between its two parts.";
const STEP_LEGEND: readonly LegendItem[] = [
  ["redex", "next redex"],
  ["argument", "its argument; dotted where it goes"],
  ["new", "just put in"],
];
const ROW_LEGEND: readonly LegendItem[] = [["redex", "what the next row rewrites; open the row to see it move"]];

const follows = (now: Address, last: Address): boolean =>
  now.part === null
    ? last.part === null && now.step === last.step + 1
    : now.step === last.step && now.part - 1 === last.part;

/** The scene takes up the whole pane however small its diagram is, so that the camera holds still. */
function filling(pane: Size, scene: Scene): Scene {
  const right = Math.max(pane.width / 2, scene.extent?.right ?? 0);
  const bottom = Math.max(pane.height / 2, scene.extent?.bottom ?? 0);
  const [x, y] = [Math.round(right), Math.round(bottom)];
  return { ...scene, extent: { left: -x, top: -y, right: x, bottom: y } };
}

export default function Diagram(): ReactNode {
  const step = usePage(({ moment }) => moment?.step ?? 0);
  const part = usePage(({ moment }) => moment?.part ?? null);
  const isRow = usePage(({ view }) => view.strategy === "board") && part === null;
  const diagram = usePanel([step, part], (engine) => engine.diagram({ step, part }));
  const [pane, setPane] = useState<Size>();
  const drawn = useRef<DiagramView>(undefined);
  const scene = useMemo(() => (diagram && pane ? filling(pane, sceneOf(diagram, pane)) : NOTHING), [diagram, pane]);

  function draw(stage: SVGGElement, duration: number): void {
    if (!diagram || !pane) return;
    const { nodes, descent } = diagram;
    const last = drawn.current;
    drawn.current = diagram;
    const moves = last && descent && follows(diagram, last) && nodes.length <= MAX_MOVED;
    drawDiagram(
      stage,
      scene,
      last && last !== diagram ? duration : 0,
      moves ? flightOf(nodes, descent, pane) : undefined,
    );
  }

  function onResize({ width, height }: Size): void {
    if (width > 0 && height > 0 && (width !== pane?.width || height !== pane.height)) setPane({ width, height });
  }

  const count = (kind: DiagramNode["kind"]): number => diagram?.nodes.filter((node) => node.kind === kind).length ?? 0;
  return (
    <Figure
      title="Tromp diagram"
      caption={diagram?.refusal ?? CAPTION}
      legend={diagram?.refusal ? [] : isRow ? ROW_LEGEND : STEP_LEGEND}
      className="diagram"
    >
      <Canvas
        label="Tromp diagram"
        description={`It has ${counted(count("lambda"), "bar")} and ${counted(count("variable"), "variable")}.`}
        scene={scene}
        draw={draw}
        onResize={onResize}
      />
    </Figure>
  );
}
