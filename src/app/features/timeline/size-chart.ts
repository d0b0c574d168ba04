import { axisBottom, axisLeft } from "d3-axis";
import { type ScaleLinear, scaleLinear } from "d3-scale";
import { select } from "d3-selection";
import type { Timeline } from "../../../explain/overviews/timeline.ts";
import type { Size } from "../../ui/useSize.ts";

const MARGIN = { top: 14, right: 28, bottom: 40, left: 56 };

export function stepScale(last: number, { width }: Size): ScaleLinear<number, number> {
  return scaleLinear([0, Math.max(last, 1)], [MARGIN.left, width - MARGIN.right]).clamp(true);
}

export function drawSizes(svg: SVGSVGElement, { points }: Timeline, last: number, current: number, size: Size): void {
  const { width, height } = size;
  const x = stepScale(last, size);
  const y = scaleLinear(
    [0, Math.max(4, ...points.map((point) => point.size))],
    [height - MARGIN.bottom, MARGIN.top],
  ).nice();
  const whole = (scale: ScaleLinear<number, number>, count: number): number[] =>
    scale.ticks(count).filter(Number.isInteger);
  const chart = select(svg);
  chart
    .select<SVGGElement>(".x")
    .attr("transform", `translate(0,${y(0)})`)
    .call(
      axisBottom(x)
        .tickValues(whole(x, width / 110))
        .ticks(0, "~s"),
    );
  chart
    .select<SVGGElement>(".y")
    .attr("transform", `translate(${MARGIN.left},0)`)
    .call(
      axisLeft(y)
        .tickValues(whole(y, 5))
        .ticks(5, ",d")
        .tickSize(MARGIN.left + MARGIN.right - width)
        .tickPadding(6),
    );
  chart
    .select<SVGGElement>(".x")
    .selectAll<SVGTextElement, number>(".tick text")
    .text((step) => step.toLocaleString("en", { notation: "compact" }));
  chart
    .select(".title")
    .attr("x", (MARGIN.left + width - MARGIN.right) / 2)
    .attr("y", height - 6);
  const line = points.map((point) => `${x(point.step)},${y(point.size)}`).join("L");
  chart.select(".curve").attr("d", line && `M${line}`);
  chart.select(".area").attr("d", line && `M${x(0)},${y(0)}L${line}V${y(0)}Z`);
  chart.select(".now").attr("d", `M${x(current)},${MARGIN.top}V${y(0)}`);
}
