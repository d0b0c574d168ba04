import { type ReactNode, useEffect } from "react";
import { formatCount } from "../../../core/limits.ts";
import { reduceAt } from "../../state/steering.ts";
import { stepBy } from "../../state/stepping.ts";
import { updateView, usePage } from "../../state/store.ts";
import { IconButton } from "../../ui/Icon.tsx";
import { Prose } from "../../ui/Prose.tsx";
import { TermText } from "../../ui/TermText.tsx";
import { Status } from "../trace/Status.tsx";
import { useRows } from "../trace/useRows.ts";
import "./presentation.css";

/** What clickers send, besides the arrows that work everywhere. */
const CLICKER: Readonly<Record<string, number>> = {
  PageDown: 1,
  ArrowDown: 1,
  " ": 1,
  PageUp: -1,
  ArrowUp: -1,
  Backspace: -1,
  F5: 0,
};

function leave(): void {
  updateView({ screen: "playground" });
  if (document.fullscreenElement) void document.exitFullscreen();
}

function onKey(event: KeyboardEvent): void {
  const target = event.target as Element;
  const steps = CLICKER[event.key];
  if (event.key === "Escape") leave();
  if (
    steps === undefined ||
    target.closest("input, [contenteditable]") ||
    (event.key === " " && target.matches("button:focus-visible"))
  )
    return;
  event.preventDefault();
  event.stopPropagation();
  stepBy(steps);
}

export default function Presentation({ picture }: { picture: ReactNode }): ReactNode {
  const step = usePage(({ moment }) => moment?.step ?? 0);
  const problem = usePage((state) => state.problem);
  const { rowAt, open } = useRows(step, step);
  const row = rowAt(step) ?? rowAt(step - 1) ?? rowAt(step + 1);
  useEffect(() => {
    addEventListener("keydown", onKey, { capture: true });
    return () => removeEventListener("keydown", onKey, { capture: true });
  }, []);
  return (
    <main className="presentation wide">
      <h1 className="unseen">Presentation</h1>
      <div className="slide-bar">
        <p aria-live="polite">
          {problem ? `Line ${problem.line}: ${problem.message}` : <Prose text={row?.sentence ?? ""} />}
        </p>
        <IconButton name="back" label="Back" onClick={() => stepBy(-1)} />
        <span className="counter">step {formatCount(step)}</span>
        <IconButton name="step" label="Step" onClick={() => stepBy(1)} />
        <IconButton name="close" label="End the presentation" onClick={leave} />
      </div>
      <div className="slide-term">
        {row && <TermText segments={row.segments} onOpen={(fold) => open(step, fold)} onPick={reduceAt} />}
      </div>
      <div className="pictures">
        <div className="panel">{picture}</div>
      </div>
      <Status />
    </main>
  );
}
