import { formatCount, LimitError } from "../../core/limits.ts";
import type { Reduction, Stop } from "../reduction/reduction.ts";

export const MAX_STEPS = 1000;

/** Both ends are included. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

function* stopsBetween(reduction: Reduction, from: number, to: number): Generator<Stop> {
  for (let step = from; step <= to; step++) yield reduction.stopAt({ step, part: null });
}

/** Works out the steps of a range, yielding as it goes. A range may go past the end of the reduction. */
export function* stopsIn(reduction: Reduction, { from, to }: Range): Generator<void, Iterable<Stop>> {
  const { history, fuel } = reduction;
  if (to < from) throw new LimitError("The last step comes before the first.");
  while (!history.extend(Math.min(to, from + MAX_STEPS + 1), fuel)) yield;
  if (from > history.known)
    throw new LimitError(`The reduction ends at step ${formatCount(Math.max(0, history.known))}.`);
  const last = Math.min(to, history.known);
  if (last - from > MAX_STEPS) throw new LimitError(`At most ${formatCount(MAX_STEPS)} steps can be exported at once.`);
  return stopsBetween(reduction, from, last);
}
