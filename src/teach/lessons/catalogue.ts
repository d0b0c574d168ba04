// Every Markdown file in `lessons/` is a lesson, in the order of their names. A lesson is read as any sheet is.
import { readSheet, type Sheet } from "../sheets/sheet.ts";

export interface Lesson extends Sheet {
  /** Links store this, so it has no number. */
  readonly name: string;
}

const FILES = import.meta.glob<string>("./*.md", { query: "?raw", import: "default", eager: true });

export const LESSONS: readonly Lesson[] = Object.entries(FILES).map(([path, text]) => ({
  ...readSheet(text),
  name: path.replace(/^.*\/\d*-?|\.md$/g, ""),
}));
