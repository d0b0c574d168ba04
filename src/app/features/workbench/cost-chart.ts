import { axisBottom, axisLeft } from "d3-axis";
import { scaleLog } from "d3-scale";
import { select } from "d3-selection";
import { formatCount } from "../../../core/limits.ts";
import type { RepresentationName } from "../../../core/subst/names.ts";
import type { Size } from "../../ui/useSize.ts";

export const SIZES: readonly number[] = [10, 30, 100, 300, 1000, 3000, 10_000];

export interface Series {
  readonly name: RepresentationName;
  /** Nanoseconds at each of the sizes, as far as they are measured. */
  readonly costs: readonly number[];
}

const MARGIN = { top: 10, right: 92, bottom: 40, left: 56 };
const LABEL_HEIGHT = 14;

export function duration(nanoseconds: number): string {
  const [unit, size] = nanoseconds >= 1e6 ? ["ms", 1e6] : nanoseconds >= 1e3 ? ["µs", 1e3] : ["ns", 1];
  return `${Number((nanoseconds / size).toPrecision(2))} ${unit}`;
}

/** Moves labels apart, upwards from the lowest, so that none covers another. */
function spread(heights: readonly number[]): number[] {
  const placed = [...heights];
  let below = Infinity;
  for (const at of [...heights.keys()].sort((a, b) => (heights[b] as number) - (heights[a] as number))) {
    below = Math.min(heights[at] as number, below - LABEL_HEIGHT);
    placed[at] = below;
  }
  return placed;
}

export function drawCosts(svg: SVGSVGElement, all: readonly Series[], { width, height }: Size): void {
  const series = all.filter(({ costs }) => costs.length > 0);
  const top = Math.ceil(Math.log10(Math.max(1e4, ...series.flatMap(({ costs }) => costs))));
  const x = scaleLog([10, 10_000], [MARGIN.left, width - MARGIN.right]);
  const y = scaleLog([1, 10 ** top], [height - MARGIN.bottom, MARGIN.top]).clamp(true);
  const chart = select(svg);
  chart
    .select<SVGGElement>(".x")
    .attr("transform", `translate(0,${height - MARGIN.bottom})`)
    .call(axisBottom<number>(x).tickValues([10, 100, 1000, 10_000]).tickFormat(formatCount));
  chart
    .select<SVGGElement>(".y")
    .attr("transform", `translate(${MARGIN.left},0)`)
    .call(
      axisLeft<number>(y)
        .tickValues(Array.from({ length: top + 1 }, (_, power) => 10 ** power))
        .tickFormat(duration)
        .tickSize(MARGIN.left + MARGIN.right - width)
        .tickPadding(6),
    );
  chart
    .select(".title")
    .attr("x", x(316))
    .attr("y", height - 6);

  const whole = series.filter(({ costs }) => costs.length === SIZES.length);
  const ends = spread(whole.map(({ costs }) => y(costs.at(-1) as number)));
  const lines = chart
    .selectAll<SVGGElement, Series>("g.series")
    .data(series, ({ name }) => name)
    .join((enter) => {
      const group = enter.append("g").attr("class", ({ name }) => `series ${name}`);
      group.append("path");
      group.append("text").text(({ name }) => name);
      return group;
    });
  lines
    .select("path")
    .attr("d", ({ costs }) => `M${costs.map((cost, at) => `${x(SIZES[at] as number)},${y(cost)}`).join("L")}`);
  lines
    .select("text")
    .attr("x", ({ costs }) => x(SIZES[costs.length - 1] as number) + (costs.length < SIZES.length ? -40 : 8))
    .attr("y", (one) => (ends[whole.indexOf(one)] ?? y(one.costs.at(-1) as number) - 10) + 4);
}
