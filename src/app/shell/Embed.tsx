import type { ReactNode } from "react";
import { Controls } from "../features/controls/Controls.tsx";
import SetExercise from "../features/exercises/SetExercise.tsx";
import { Pointing } from "../features/trace/Pointing.tsx";
import { Status } from "../features/trace/Status.tsx";
import { Trace } from "../features/trace/Trace.tsx";
import { usePage } from "../state/store.ts";
import { useReply } from "../state/useReply.ts";
import { useKeys } from "./keys.ts";
import { PicturePanel } from "./Pictures.tsx";

export function FullPageLink({ label = "Open in Betastep" }: { label?: string }): ReactNode {
  const view = usePage((state) => state.view);
  const fragment = useReply(view, (engine) => engine.encode(view));
  return (
    <a href={`./#${fragment ?? ""}`} target="_blank" rel="noopener">
      {label}
    </a>
  );
}

/** It touches no draft, and has keys and the focus only once the reader moves into its frame. */
export function Embed(): ReactNode {
  const message = usePage(({ linkError, problem, notice }) => linkError ?? problem?.message ?? notice);
  const isOpen = usePage(({ linkError, reading }) => !linkError && reading > 0);
  const view = usePage((state) => state.view);
  useKeys();
  // A frame can neither keep answers nor save a file.
  if (view.screen === "sheet") return <FullPageLink label="Open this problem sheet in Betastep" />;
  if (view.screen === "exercise") {
    return (
      <main className="embed">
        <h1 className="unseen">A lambda calculus exercise</h1>
        <SetExercise>
          <FullPageLink />
        </SetExercise>
      </main>
    );
  }
  return (
    <main className="embed">
      <h1 className="unseen">A lambda calculus stepper</h1>
      {message && (
        <p className="notice" role="alert">
          {message}
        </p>
      )}
      {isOpen && (
        <>
          <div className="embed-bar">
            <Controls />
            <FullPageLink />
          </div>
          <div className="embed-body">
            <Trace />
            <div className="pictures">
              <PicturePanel />
            </div>
          </div>
          <Status />
        </>
      )}
      <Pointing />
    </main>
  );
}
