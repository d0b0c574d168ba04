// Rows of a trace in any format, fitted to a width.
import type { Format } from "./formats.ts";
import type { Row } from "./rows.ts";
import { tableOf } from "./table.ts";
import { LATEX } from "./trace-latex.ts";
import { MARKDOWN } from "./trace-markdown.ts";
import { SVG } from "./trace-svg.ts";
import { TEXT } from "./trace-text.ts";
import { TYPST } from "./trace-typst.ts";
import { DEFAULT_WIDTHS, parseWidth, type Width } from "./width.ts";
import type { Writer } from "./writer.ts";

const WRITERS: Readonly<Record<Format, Writer>> = {
  text: TEXT,
  markdown: MARKDOWN,
  latex: LATEX,
  typst: TYPST,
  svg: SVG,
};

/** Yields after each row. */
export function* writeTrace(
  rows: readonly Row[],
  format: Format,
  width: Width = parseWidth(DEFAULT_WIDTHS[format]) as Width,
): Generator<void, string> {
  const { metrics, write } = WRITERS[format];
  return `${write(yield* tableOf(rows, metrics(rows, width))).join("\n")}\n`;
}
