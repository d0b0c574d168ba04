// Where a term's lines break, and how small it must be set to fit a height.
import { lengthOf, linesOf } from "../../core/syntax/line-breaks.ts";
import type { Segment, Text } from "../../explain/views.ts";

/** The advance and the line height of the terms' font, in ems. */
const ADVANCE = 0.6;
const LEADING = 1.7;
/** The marks in a line take a little room of their own. */
const SPARE_COLUMNS = 2;
const SMALLEST_PIXELS = 11;
const SHRINKING = 0.9;

export interface Room {
  readonly width: number;
  readonly height: number;
  readonly fontSize: number;
}

export interface Setting {
  /** The indent of the line that starts at each gap that breaks. */
  readonly breaks: ReadonlyMap<Text, number>;
  readonly scale: number;
}

const textsIn = (segments: readonly Segment[]): Text[] =>
  segments.flatMap((one) => ("zone" in one ? textsIn(one.parts) : one));

const widthOf = (text: Text): number => lengthOf(text) + (text.role === "fold" || text.role === "tag" ? 1 : 0);

export function breaksOf(segments: readonly Segment[], columns: number): Map<Text, number> {
  const lines = linesOf(textsIn(segments), Math.max(columns - SPARE_COLUMNS, 12), widthOf);
  return new Map(
    lines
      .slice(1)
      .map(({ indent, items: [first] }, above) => [
        (first?.gap?.side === "before" ? first : lines[above]?.items.at(-1)) as Text,
        indent,
      ]),
  );
}

export function settingIn(segments: readonly Segment[], { width, height, fontSize }: Room): Setting {
  for (let scale = 1; ; scale *= SHRINKING) {
    const size = fontSize * scale;
    const breaks = breaksOf(segments, Math.floor(width / (size * ADVANCE)));
    if ((breaks.size + 1) * size * LEADING <= height || size * SHRINKING < SMALLEST_PIXELS) return { breaks, scale };
  }
}
