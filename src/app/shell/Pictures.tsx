import { type ComponentType, lazy, type ReactNode } from "react";
import type { Picture } from "../../formats/view.ts";
import { ListFigure } from "../features/trees/ListFigure.tsx";
import { TreeFigure } from "../features/trees/TreeFigure.tsx";
import { look } from "../state/stepping.ts";
import { usePage } from "../state/store.ts";
import { OnDemand } from "../ui/OnDemand.tsx";
import { Tabs } from "../ui/Tabs.tsx";

function Trees(): ReactNode {
  const moment = usePage((state) => state.moment);
  if (!moment?.tree) return null;
  const title = moment.list ? "Substitution tree" : "Syntax tree";
  return (
    <>
      <TreeFigure key={title} title={title} tree={moment.tree} step={moment.step} walk={moment.walk} />
      {moment.list && <ListFigure list={moment.list} />}
    </>
  );
}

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
  const Panel = TABS[picture][1];
  return <OnDemand key={picture}>{isReady && <Panel />}</OnDemand>;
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
