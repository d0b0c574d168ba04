import { WorkerLost } from "./connection.ts";
import { isDownloadFailure } from "./downloads.ts";
import { update } from "./store.ts";

/** Runs a task that nobody waits for. A lost worker or a failed download has been reported already. */
export function inBackground(task: Promise<unknown>): Promise<void> {
  return task.then(
    () => {},
    (error: Error) => {
      if (isDownloadFailure(error)) update({ activity: "idle" });
      else if (!(error instanceof WorkerLost))
        update({
          activity: "idle",
          notice: error.name === "LimitError" ? error.message : `Something went wrong: ${error.message}`,
        });
    },
  );
}
