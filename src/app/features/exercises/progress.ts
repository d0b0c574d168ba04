// What a learner has done, kept in the browser under a digest of each task.

import { create } from "zustand";
import { type Progress, progressKey, readProgress, UNTRIED } from "../../../formats/progress.ts";
import type { Task } from "../../../teach/questions/task.ts";
import { askQuietlyToPersist } from "../../state/persistence.ts";
import { readStored, store } from "../../state/storage.ts";

/** The changes made on this page, which stand even if storage is refused. */
const useChanges = create<Record<string, Progress>>(() => ({}));

export function useProgress(): (task: Task) => Progress {
  const changes = useChanges();
  return (task) => changes[progressKey(task)] ?? readProgress(readStored("localStorage", progressKey(task)));
}

export function record(task: Task, progress: Progress, isStored: boolean): void {
  useChanges.setState({ [progressKey(task)]: progress });
  if (!isStored) return;
  store("localStorage", progressKey(task), progress === UNTRIED ? undefined : progress);
  askQuietlyToPersist();
}
