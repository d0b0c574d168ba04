// Every Markdown file in `lessons/` is a lesson, in the order of their names.
import { lexer, type Token } from "marked";
import type { Task } from "../questions/task.ts";
import { taskOf } from "./lesson.ts";

export interface Lesson {
  /** Links store this, so it has no number. */
  readonly name: string;
  readonly title: string;
  readonly body: readonly Token[];
  readonly tasks: readonly Task[];
}

const FILES = import.meta.glob<string>("./*.md", { query: "?raw", import: "default", eager: true });

function lessonOf([path, text]: [string, string]): Lesson {
  const [heading, ...body] = lexer(text).filter(({ type }) => type !== "space");
  return {
    name: path.replace(/^.*\/\d*-?|\.md$/g, ""),
    title: heading?.type === "heading" ? heading.text : path,
    body,
    tasks: body.flatMap((token) =>
      token.type === "code" && token.lang === "exercise" ? [taskOf(token.text).task] : [],
    ),
  };
}

export const LESSONS: readonly Lesson[] = Object.entries(FILES).map(lessonOf);
