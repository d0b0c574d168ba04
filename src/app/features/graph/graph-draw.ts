// A box keeps its contents while it only moves or changes colour, as most of a thousand do at a step.
import { select } from "d3-selection";
import type { Box, Path, Scene } from "../../../explain/scene/scene.ts";

const painted = new WeakMap<SVGGElement, string>();

function paint(element: SVGGElement, { key, x, y, width, height, label, classes, action }: Box): void {
  const group = select(element).attr("class", `box ${classes}`).attr("transform", `translate(${x},${y})`);
  const look = [width, height, label, action?.label].join("\n");
  if (painted.get(element) === look) return;
  painted.set(element, look);
  element.replaceChildren();
  group
    .attr("data-key", key)
    .append("rect")
    .attr("rx", 8)
    .attr("x", -width / 2)
    .attr("y", -height / 2)
    .attr("width", width)
    .attr("height", height);
  if (label) group.append("text").attr("class", "label").attr("y", 5.5).text(label);
  if (action) group.attr("role", "button").attr("aria-label", action.label).append("title").text(action.label);
}

export function drawGraph(stage: SVGGElement, { paths = [], boxes }: Scene): void {
  select(stage)
    .select(".lines")
    .selectAll<SVGPathElement, Path>("path")
    .data(paths, ({ key }) => key)
    .join("path")
    .attr("class", ({ classes }) => classes)
    .attr("d", ({ d }) => d);
  select(stage)
    .select(".boxes")
    .selectAll<SVGGElement, Box>("g")
    .data(boxes, ({ key }) => key)
    .join("g")
    .each(function (box) {
      paint(this, box);
    });
}
