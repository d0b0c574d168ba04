// All edges of one kind are a single path, which keeps a thousand vertices fluid.
import { select } from "d3-selection";
import type { Vertex } from "../../../explain/graph/graph.ts";
import { arrow } from "../../../explain/graph/graph-layout.ts";
import type { Box } from "../../../explain/scene/scene.ts";

export interface GraphDrawing {
  readonly vertices: readonly Vertex[];
  readonly boxes: readonly Box[];
  readonly path: readonly number[];
  readonly current: number | undefined;
}

export const isOnCycle = (vertex: Vertex, vertices: readonly Vertex[]): boolean =>
  vertex.next.some((target) => vertices[target]?.component === vertex.component);

export function drawGraph(stage: SVGGElement, { vertices, boxes, path, current }: GraphDrawing): void {
  const pitch = Math.min(...boxes.map(({ y }) => y).filter((y) => y > 0));
  const between = (from: number, to: number): string =>
    boxes[from] && boxes[to] ? arrow(boxes[from], boxes[to], pitch) : "";
  const edges = (cyclic: boolean): string =>
    vertices
      .flatMap(({ next, component }, at) =>
        next.filter((to) => (vertices[to]?.component === component) === cyclic).map((to) => between(at, to)),
      )
      .join("");
  const layers = {
    plain: edges(false),
    path: path
      .slice(1)
      .map((to, at) => between(path[at] as number, to))
      .join(""),
    cycle: edges(true),
  };
  select(stage)
    .select(".lines")
    .selectAll("path")
    .data(Object.entries(layers))
    .join("path")
    .attr("class", ([kind]) => `edges ${kind}${boxes[0]?.label ? "" : " fine"}`)
    .attr("d", ([, d]) => d);

  const onPath = new Set(path);
  const groups = select(stage)
    .select(".boxes")
    .selectAll<SVGGElement, Box>("g")
    .data(boxes, ({ key }) => key)
    .join((enter) => {
      const group = enter.append("g").attr("role", "button");
      group.append("rect").attr("rx", 8);
      group.append("title");
      return group;
    })
    .attr("data-key", ({ key }) => key)
    .attr("aria-label", ({ action }) => action?.label ?? null)
    .attr("transform", ({ x, y }) => `translate(${x},${y})`)
    .attr("class", (_, at) => {
      const { isNormal, isComplete } = vertices[at] as Vertex;
      return [
        "box vertex",
        isNormal && "normal",
        !isComplete && "fold",
        onPath.has(at) && "in-redex",
        at === current && "here",
      ]
        .filter(Boolean)
        .join(" ");
    });
  groups.select("title").text((_, at) => vertices[at]?.text ?? "");
  groups
    .select("rect")
    .attr("x", ({ width }) => -width / 2)
    .attr("y", ({ height }) => -height / 2)
    .attr("width", ({ width }) => width)
    .attr("height", ({ height }) => height);
  groups
    .selectAll("text")
    .data(({ label }) => (label ? [label] : []))
    .join("text")
    .attr("class", "label")
    .attr("y", 5.5)
    .text((label) => label);
}
