// Tells which questions are not what they were when a student answered them.
import { BlockError } from "../../formats/block.ts";
import { asTyped } from "../../formats/progress.ts";
import type { Task } from "../questions/task.ts";
import { blocksOf } from "./blocks.ts";
import { readExercise } from "./exercise.ts";
import { SHEET_LIMITS, type Sheet } from "./sheet.ts";

/** A `define` question's program loses its author's answer on the way to the students, so its equations stand for it. */
function essenceOf({ kind, program, equations, strategy, notation, step, steps, of, random, name }: Task): string {
  return JSON.stringify([
    kind,
    asTyped(kind === "define" ? equations.join() : program),
    strategy,
    notation,
    step,
    steps,
    of,
    random,
    name,
  ]);
}

/** `copy` comes from a hand-in, so only its questions' keys are read. */
export function changedSince(copy: string, { questions }: Sheet): string[] {
  const before = new Map<string, string>();
  for (const block of blocksOf(copy.slice(0, SHEET_LIMITS.characters)).blocks) {
    try {
      const { id, task } = "language" in block && block.language === "exercise" ? readExercise(block.text) : {};
      if (id && task) before.set(id, essenceOf(task));
    } catch (error) {
      if (!(error instanceof BlockError)) throw error;
    }
  }
  return questions.flatMap(({ id, task }) => (before.has(id) && before.get(id) !== essenceOf(task) ? id : []));
}
