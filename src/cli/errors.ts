import { positionOf, type Span } from "../core/syntax/source-error.ts";
import { clip } from "../core/text.ts";

export const EXIT = { failed: 1, unreadable: 2 } as const;

/** The input or the call cannot be read. The message is printed as it stands. */
export class CallError extends Error {}

export interface Source {
  readonly name: string;
  readonly text: string;
}

const CONTEXT = 60;

/** `FILE:LINE:COLUMN: message`. */
export function located(source: Source, offset: number, message: string): string {
  const { line, column } = positionOf(source.text, offset);
  return `${source.name}:${line}:${column}: ${message}`;
}

/** The same, with the line quoted and the span marked. A long line is cut around it. */
export function quoted(source: Source, { from, to }: Span, message: string): string {
  const printable = (text: string): string =>
    text
      .replace(/\t/g, " ")
      .replace(/\p{Cc}/gu, "·")
      .replace("\ufeff", "");
  const start = Math.max(0, from - CONTEXT);
  const lines = source.text.slice(start, from).split(/[\r\n]/);
  const before = (lines.length === 1 && start > 0 ? "…" : "") + printable(lines.at(-1) as string);
  const rest = source.text.slice(from, from + CONTEXT + 1).split(/[\r\n]/)[0] as string;
  const after = printable(clip(rest, CONTEXT, "excerpt"));
  const width = Math.max(1, Array.from(after.slice(0, to - from)).length);
  const marks = " ".repeat(Array.from(before).length) + "^".repeat(width);
  return `${located(source, from, message)}\n  ${before}${after}\n  ${marks}`;
}
