import { type ComponentType, lazy, type ReactNode } from "react";
import type { Picture } from "../../core/link/view.ts";
import { OnDemand } from "../chrome/OnDemand.tsx";
import { Tabs } from "../chrome/Tabs.tsx";
import { look } from "../state/stepping.ts";
import { usePage } from "../state/store.ts";
import { ListFigure } from "./ListFigure.tsx";
import { TreeFigure } from "./TreeFigure.tsx";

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
  diagram: ["Diagram", lazy(() => import("../panels/Diagram.tsx"))],
  graph: ["Graph", lazy(() => import("../panels/Graph.tsx"))],
  timeline: ["Timeline", lazy(() => import("../panels/Timeline.tsx"))],
  compare: ["Compare", lazy(() => import("../panels/Compare.tsx"))],
  types: ["Types", lazy(() => import("../panels/Types.tsx"))],
  normalize: ["Normal form", lazy(() => import("../panels/NormalForm.tsx"))],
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
