// For tests: tasks, sheets and hand-ins in a line.
import { DEFAULT_VIEW } from "../formats/view.ts";
import { type Task, taskFor } from "./questions/task.ts";

export const task = (kind: Task["kind"], program: string, rest: Partial<Task> = {}): Task => ({
  ...taskFor({ ...DEFAULT_VIEW, strategy: "normal", program }),
  kind,
  ...rest,
});

export const exercise = (keys: string, program: string = ""): string =>
  `\`\`\`exercise\n${keys.replaceAll("; ", "\n")}\n---\n${program}\n\`\`\`\n`;

export const handIn = (student: unknown, answers: unknown): string =>
  JSON.stringify({ format: "betastep-answers", version: 1, student, answers });
