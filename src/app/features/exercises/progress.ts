// What a learner has done, kept in the browser under a digest of each task.
import * as v from "valibot";
import { create } from "zustand";
import type { Task } from "../../../teach/questions/task.ts";
import { readStored, store } from "../../state/storage.ts";

export interface Progress {
  /** The steps that were taken rightly. */
  readonly taken: number;
  readonly isSolved: boolean;
  readonly text: string;
}

export const UNTRIED: Progress = { taken: 0, isSolved: false, text: "" };

const stored = v.object({
  taken: v.pipe(v.number(), v.safeInteger(), v.minValue(0)),
  isSolved: v.boolean(),
  text: v.string(),
});

/** FNV-1a of what decides the answer, so that a reworded prompt keeps its progress. It may never change. */
export function keyOf({ kind, program, term, strategy, notation, step, steps, name, equations, target }: Task): string {
  const text = JSON.stringify([kind, program, term, strategy, notation, step, steps, name, equations, target ?? ""]);
  let [low, high] = [0x811c9dc5, 0x811c9dc5];
  // Once from each end, for 64 bits.
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
    high = Math.imul(high ^ text.charCodeAt(text.length - 1 - at), 0x01000193);
  }
  return `betastep.progress.1.${(low >>> 0).toString(36)}-${(high >>> 0).toString(36)}`;
}

/** The changes made on this page, which stand even if storage is refused. */
const useChanges = create<Record<string, Progress>>(() => ({}));

export function useProgress(): (task: Task) => Progress {
  const changes = useChanges();
  return (task) =>
    changes[keyOf(task)] ?? v.parse(v.fallback(stored, UNTRIED), readStored("localStorage", keyOf(task)));
}

export function record(task: Task, progress: Progress): void {
  useChanges.setState({ [keyOf(task)]: progress });
  store("localStorage", keyOf(task), progress === UNTRIED ? undefined : progress);
}
