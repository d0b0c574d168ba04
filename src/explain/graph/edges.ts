// The shapes of a graph's edges.
import type { Spot } from "./graph-layout.ts";

const { round } = Math;

export const straight = (from: Spot, to: Spot): string => `M${round(from.x)},${from.y}L${round(to.x)},${to.y}`;

/** The tail of a speech bubble, from a dot down to the box that labels it. */
export const tail = (dot: Spot, box: Spot): string => `M${dot.x},${dot.y}L${dot.x - 7},${box.y - box.height / 4}h14Z`;

/** An arrow from one box to another: down if it can, else around the right side. */
export function arrow(from: Spot, to: Spot, skipsRows: boolean): string {
  if (to.y > from.y) {
    const [top, bottom] = [from.y + from.height / 2, to.y - to.height / 2 - 2];
    // An edge that skips rows bows out, so as not to hide behind those in between.
    const bow = skipsRows && Math.abs(to.x - from.x) < 40 ? Math.max(from.width, to.width) * 0.66 + 24 : 0;
    const middle = (top + bottom) / 2;
    return `M${round(from.x)},${top}C${round(from.x - bow)},${middle} ${round(to.x - bow)},${middle} ${round(to.x)},${bottom}m-4,-6l4,6l4,-6`;
  }
  const [start, end] = [round(from.x + from.width / 2), round(to.x + to.width / 2 + 2)];
  const out = Math.max(start, end) + (from.label ? 44 : 24);
  const spread = from === to ? from.height / 4 : 0;
  return `M${start},${from.y + spread}C${out},${from.y + 3 * spread} ${out},${to.y - 3 * spread} ${end},${to.y - spread}m7,-5l-7,5l7,4`;
}
