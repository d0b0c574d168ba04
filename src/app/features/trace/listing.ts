// The trace as one list: its rows, and the parts of the board's row that is open, between the two that they join.
import type { Address, Moment } from "../../../explain/views.ts";

export interface Listing {
  readonly current: number;
  readonly last: number;
  addressAt(place: number): Address;
}

export function listingOf({ step, part, parts = 0 }: Moment, furthest: number): Listing {
  const inside = part === null ? 0 : parts + 1;
  return {
    current: part === null ? Math.min(step, furthest) : step + 1 + part,
    last: Math.max(furthest, part === null ? 0 : step) + inside,
    addressAt: (place) =>
      place <= step
        ? { step: place, part: null }
        : place <= step + inside
          ? { step, part: place - step - 1 }
          : { step: place - inside, part: null },
  };
}
