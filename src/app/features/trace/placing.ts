// Which rows of the trace are in the page, and where. A short trace has them all, in the flow.
import type { RefObject } from "react";

export const SHORT_TRACE = 24;

export interface Wanted {
  readonly count: number;
  readonly current: number;
  readonly pane: RefObject<HTMLDivElement | null>;
  readonly keyAt: (index: number) => string;
}

export interface Placing {
  /** A row with a `start` is placed there, in a list of this `height`. */
  readonly items: readonly { readonly index: number; readonly start?: number }[];
  readonly height?: number;
  readonly measure?: (row: HTMLElement | null) => void;
  readonly scrollTo?: (index: number) => void;
}

/** A longer trace has only the rows up to the current one, until its own placing has loaded. */
export function inFlow({ count, current }: Wanted): Placing {
  const first = Math.max(0, current + 1 - SHORT_TRACE);
  return { items: Array.from({ length: Math.min(count, SHORT_TRACE) }, (_, at) => ({ index: first + at })) };
}
