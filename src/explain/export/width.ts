// How wide an export may be: a number of characters, or a length.
import type { Format } from "./formats.ts";

export type Width = { readonly characters: number } | { readonly points: number };

const POINTS_IN: Readonly<Record<string, number>> = { pt: 1, px: 0.75, mm: 72 / 25.4, cm: 72 / 2.54, in: 72 };

export const WIDTH_RULE =
  "A width is from 30 to 1,000 characters, or a length from 5cm to 200cm, such as 10cm or 300pt.";

/** LaTeX's is the text of a 4:3 beamer slide, and Typst's fits A4 and Letter paper. */
export const DEFAULT_WIDTHS: Readonly<Record<Format, string>> = {
  text: "80",
  markdown: "80",
  latex: "307pt",
  typst: "15cm",
  svg: "80",
};

/** Undefined unless the text follows `WIDTH_RULE`. */
export function parseWidth(text: string): Width | undefined {
  const [, digits, unit] = /^(\d*\.?\d+) ?(pt|px|mm|cm|in)?$/.exec(text.trim().toLowerCase()) ?? [];
  const count = Number(digits);
  if (!unit) return Number.isInteger(count) && count >= 30 && count <= 1000 ? { characters: count } : undefined;
  const points = count * (POINTS_IN[unit] as number);
  return points >= 141 && points <= 5670 ? { points } : undefined;
}

/** How many characters fit, if each is `pitch` points wide. */
export const charactersIn = (width: Width, pitch: number): number =>
  "characters" in width ? width.characters : Math.floor(width.points / pitch);
