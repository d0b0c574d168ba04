import { type ComponentType, lazy, type ReactNode } from "react";
import type { Picture } from "../../formats/view.ts";
import { Trees } from "../features/trees/Trees.tsx";
import { look } from "../state/stepping.ts";
import { usePage } from "../state/store.ts";
import { StepRate } from "../ui/motion.ts";
import { OnDemand } from "../ui/OnDemand.tsx";
import { Tabs } from "../ui/Tabs.tsx";

const TABS: Readonly<Record<Picture, readonly [label: string, Panel: ComponentType]>> = {
  substitution: ["Substitution", Trees],
  tree: ["Tree", Trees],
  diagram: ["Diagram", lazy(() => import("../features/diagram/Diagram.tsx"))],
  graph: ["Graph", lazy(() => import("../features/graph/Graph.tsx"))],
  timeline: ["Timeline", lazy(() => import("../features/timeline/Timeline.tsx"))],
  compare: ["Compare", lazy(() => import("../features/compare/Compare.tsx"))],
  types: ["Types", lazy(() => import("../features/types/Types.tsx"))],
  normalize: ["Normal form", lazy(() => import("../features/normal-form/NormalForm.tsx"))],
};

const OPTIONS = Object.entries(TABS).map(([picture, [label]]) => [picture as Picture, label] as const);

/** The picture of the open tab. */
export function PicturePanel(): ReactNode {
  const picture = usePage(({ view }) => view.picture);
  const isReady = usePage(({ moment }) => moment !== undefined);
  const rate = usePage(({ activity, view }) => (activity === "playing" ? view.speed : 0));
  const Panel = TABS[picture][1];
  return (
    <StepRate value={rate}>
      <OnDemand key={picture}>{isReady && <Panel />}</OnDemand>
    </StepRate>
  );
}

export function Pictures(): ReactNode {
  const picture = usePage(({ view }) => view.picture);
  const isStale = usePage(({ problem }) => problem !== undefined);
  return (
    <section className={isStale ? "pictures stale" : "pictures"} aria-label="Pictures">
      <Tabs
        label="Picture"
        panel="picture"
        value={picture}
        options={OPTIONS}
        onChange={(chosen) => look({ picture: chosen, opened: [], move: null })}
      />
      <div id="picture" className="panel" role="tabpanel" aria-labelledby={`picture-${picture}`}>
        <PicturePanel />
      </div>
    </section>
  );
}
