import type { ReactNode } from "react";
import { counted } from "../../../core/limits.ts";
import { goOnUnderBinders } from "../../state/steering.ts";
import { run } from "../../state/stepping.ts";
import { usePage } from "../../state/store.ts";

export function Status(): ReactNode {
  const ending = usePage(({ moment }) => moment?.ending);
  const atStepLimit = usePage((state) => state.atStepLimit);
  const maxSteps = usePage(({ view }) => view.maxSteps);
  const reached = usePage(({ activity, progress }) =>
    activity === "running" ? Math.max(progress.known, 0) : undefined,
  );
  const target = usePage((state) => state.target);
  const isSearching = usePage(({ activity }) => activity === "searching");
  const isStale = usePage(({ problem }) => problem !== undefined);
  const kind = reached !== undefined || isSearching ? "running" : atStepLimit ? "limit" : (ending?.status ?? "none");
  return (
    <div className={`status ${kind}${isStale ? " stale" : ""}`}>
      <p role="status">
        {reached !== undefined ? (
          <>
            Running… <span aria-hidden="true">{counted(reached, "step")}</span>
          </>
        ) : isSearching ? (
          "Searching…"
        ) : atStepLimit ? (
          `Paused at the limit of ${counted(maxSteps, "step")} for one Run.`
        ) : (
          ending && (
            <>
              {ending.equals.length > 0 && <strong>{ending.equals.map((name) => `= ${name}`).join(" ")} </strong>}
              {ending.sentence}
              {isStale && " (stale)"}
            </>
          )
        )}
      </p>
      {reached !== undefined && <progress aria-label="Progress" value={reached} max={target} />}
      {ending?.canGoOn && kind === "done" && (
        <button type="button" onClick={goOnUnderBinders}>
          Go on under the binders
        </button>
      )}
      {atStepLimit && (
        <button type="button" onClick={run}>
          Go on
        </button>
      )}
    </div>
  );
}
