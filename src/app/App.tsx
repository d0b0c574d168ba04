import { type ComponentType, lazy, type ReactNode } from "react";
import type { Screen } from "../core/link/view.ts";
import { Controls, Options } from "./chrome/Controls.tsx";
import { Header } from "./chrome/Header.tsx";
import { useKeys } from "./chrome/keys.ts";
import { LinkProblem, Notice } from "./chrome/Notice.tsx";
import { OnDemand } from "./chrome/OnDemand.tsx";
import { Pointer } from "./chrome/Pointer.tsx";
import { Split } from "./chrome/Split.tsx";
import { useIsWide } from "./chrome/width.ts";
import { Editor } from "./editor/Editor.tsx";
import { Pictures } from "./pictures/Pictures.tsx";
import { usePage } from "./state/store.ts";
import { Status } from "./trace/Status.tsx";
import { Trace } from "./trace/Trace.tsx";

const OTHER_SCREENS: Partial<Record<Screen, ComponentType>> = {
  workbench: lazy(() => import("./workbench/Workbench.tsx")),
  practice: lazy(() => import("./teach/Practice.tsx")),
  exercise: lazy(() => import("./teach/SetExercise.tsx")),
  cubical: lazy(() => import("./cubical/Cubical.tsx")),
  lessons: lazy(() => import("./teach/Lessons.tsx")),
};

const Presentation = lazy(() => import("./chrome/Presentation.tsx"));

function SideBySide(): ReactNode {
  return (
    <Split label="Width of the pictures" right={<Pictures />}>
      <Editor />
      <div className="toolbar">
        <Controls />
        <Options />
      </div>
      <Trace />
      <Status />
    </Split>
  );
}

function Stacked(): ReactNode {
  return (
    <div className="stacked">
      <Editor />
      <Options />
      <Trace />
      <Pictures />
      <div className="dock">
        <Status />
        <Controls />
      </div>
    </div>
  );
}

export function App(): ReactNode {
  const isWide = useIsWide();
  const isOpen = usePage(({ opening }) => opening > 0);
  const linkError = usePage((state) => state.linkError);
  const screen = usePage(({ view }) => view.screen);
  const Other = OTHER_SCREENS[screen];
  useKeys();
  if (screen === "present" && isOpen && !linkError) {
    return (
      <OnDemand>
        <Presentation />
        <Pointer />
      </OnDemand>
    );
  }
  return (
    <div className={isWide ? "app wide" : "app narrow"}>
      <Header />
      <main>
        <Notice />
        {linkError ? (
          <LinkProblem message={linkError} />
        ) : (
          isOpen &&
          (Other ? (
            <OnDemand key={screen}>
              <Other />
            </OnDemand>
          ) : isWide ? (
            <SideBySide />
          ) : (
            <Stacked />
          ))
        )}
      </main>
      <Pointer />
    </div>
  );
}
