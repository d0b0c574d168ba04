// Draws a scene with keyed joins, so that what stays moves and what is new arrives.
import { type Selection, select } from "d3-selection";
import "d3-transition";
import { type Box, type Line, type Point, pathOf, type Scene, smallWidth } from "../../explain/scene/scene.ts";
import { tieAttributes } from "./Pointer.tsx";

type Layer = Selection<SVGGElement, unknown, null, undefined>;
type Boxes = Selection<SVGGElement, Box, SVGGElement, unknown>;
type Places = ReadonlyMap<string, Box>;

const translate = ({ x, y }: Point): string => `translate(${x},${y})`;
const placesOf = (scene: Scene | undefined): Places => new Map(scene?.boxes.map((box) => [box.key, box]));

function along(points: readonly Point[], share: number): Point {
  const position = share * (points.length - 1);
  const at = Math.min(Math.floor(position), points.length - 2);
  const [from, to] = [points[at] as Point, points[at + 1] as Point];
  return { x: from.x + (to.x - from.x) * (position - at), y: from.y + (to.y - from.y) * (position - at) };
}

function fill(boxes: Boxes): void {
  boxes
    .attr("class", ({ classes }) => `box ${classes}`)
    .attr("role", ({ action }) => (action ? "button" : null))
    .attr("aria-hidden", ({ action }) => (action ? null : true))
    .attr("aria-label", ({ action }) => action?.label ?? null)
    .attr("aria-pressed", ({ action }) => action?.pressed ?? null)
    .attr("data-key", ({ key }) => key)
    .each(function (box) {
      for (const [name, value] of Object.entries(tieAttributes(box))) select(this).attr(name, value ?? null);
    });
  boxes
    .select("rect")
    .attr("x", ({ width }) => -width / 2)
    .attr("y", ({ height }) => -height / 2)
    .attr("width", ({ width }) => width)
    .attr("height", ({ height }) => height);
  boxes
    .select(".label")
    .attr("y", ({ over, height }) => (over ? 14 : height < 24 ? 4 : 5.5))
    .text(({ label }) => label)
    .append("tspan")
    .attr("dx", 1)
    .attr("dy", 4)
    .text(({ subscript }) => subscript ?? "");
  boxes
    .select(".over")
    .attr("y", -6)
    .text(({ over }) => over ?? "");
  boxes
    .select(".note")
    .attr("y", ({ height }) => height / 2 + 15)
    .text(({ note }) => note ?? "");
  boxes
    .select(".badge")
    .attr("x", ({ width, badge = "" }) => width / 2 + (badge.length > 6 ? smallWidth(badge) / 2 + 6 : 4))
    .attr("y", ({ height, badge = "" }) => (badge.length > 6 ? 4 : height / 2 + 7))
    .text(({ badge }) => badge ?? "");
}

function drawBoxes(layer: Layer, scene: Scene, startOf: (box: Box) => Box | undefined, duration: number): void {
  const places = placesOf(scene);
  const boxes = layer
    .selectAll<SVGGElement, Box>("g.box")
    .data(scene.boxes, ({ key }) => key)
    .join((enter) => {
      const group = enter.append("g");
      group.append("rect").attr("rx", 8);
      for (const part of ["label", "over", "note", "badge"]) group.append("text").attr("class", part);
      return group;
    })
    .call(fill)
    .interrupt();

  boxes.each(function (box) {
    const group = select(this).attr("opacity", 1).attr("transform", translate(box));
    const outline = group.select("rect").interrupt().style("stroke-opacity", null);
    if (duration === 0) return;
    const start = startOf(box);
    if (box.turn !== undefined) {
      outline
        .style("stroke-opacity", 0.15)
        .transition()
        .delay(duration * (0.6 + box.turn))
        .duration(duration / 3)
        .style("stroke-opacity", 1);
    }
    if (start) {
      group.attr("transform", translate(start)).transition().duration(duration).attr("transform", translate(box));
    } else if (box.via) {
      const route = [...box.via.map((key) => places.get(key) as Box), box];
      group
        .attr("opacity", 0)
        .attr("transform", translate(route[0] as Box))
        .transition()
        .delay(duration / 2)
        .duration(0)
        .attr("opacity", 1)
        .transition()
        .duration(duration * 1.5)
        .attrTween("transform", () => (share) => translate(along(route, share)));
    } else {
      group.attr("opacity", 0).transition().duration(duration).attr("opacity", 1);
    }
  });
}

function drawLines(layer: Layer, scene: Scene, startOf: (box: Box) => Box | undefined, duration: number): void {
  const places = placesOf(scene);
  layer
    .selectAll<SVGGElement, Line>("g.line")
    .data(scene.lines, ({ from, to, shape }) => `${shape} ${from}>${to}`)
    .join((enter) => {
      const group = enter.append("g");
      group.append("path");
      group.append("text");
      return group;
    })
    .attr("class", ({ classes }) => `line ${classes}`)
    .attr("aria-hidden", true)
    .each(function (line) {
      const [from, to] = [places.get(line.from) as Box, places.get(line.to) as Box];
      const [oldFrom, oldTo] = [startOf(from), startOf(to)];
      const group = select(this).interrupt().attr("opacity", 1);
      const path = group.select("path").interrupt();
      const d = pathOf(line.shape, from, to);
      const side = to.x < from.x - 1 || line.shape === "across" ? -1 : 1;
      group
        .select("text")
        .style("text-anchor", side < 0 ? "end" : "start")
        .attr("x", line.shape === "across" ? to.x - to.width / 2 - 8 : to.x + 7 * side)
        .attr("y", to.y - (line.shape === "across" ? 0 : to.height / 2) - 7)
        .text(line.label ?? "");
      if (duration > 0 && oldFrom && oldTo)
        path
          .attr("d", pathOf(line.shape, oldFrom, oldTo))
          .transition()
          .duration(duration)
          .attr("d", d);
      else path.attr("d", d);
      if (duration > 0 && !(oldFrom && oldTo))
        group
          .attr("opacity", 0)
          .transition()
          .delay(duration / 2)
          .duration(duration / 2)
          .attr("opacity", 1);
    });
}

/** Draws `scene` in `stage`, moving out of `previous` in `duration` milliseconds. */
export function drawScene(stage: SVGGElement, scene: Scene, previous: Scene | undefined, duration: number): void {
  const before = placesOf(previous);
  const startOf = ({ origin, key }: Box): Box | undefined => before.get(origin ?? key) ?? before.get(key);
  drawLines(select(stage).select<SVGGElement>(".lines"), scene, startOf, duration);
  drawBoxes(select(stage).select<SVGGElement>(".boxes"), scene, startOf, duration);
}
