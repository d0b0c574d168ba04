import type { ReactNode } from "react";
import type { Picture } from "../../core/link/view.ts";
import { Tabs } from "../chrome/Tabs.tsx";
import { look } from "../state/stepping.ts";
import { usePage } from "../state/store.ts";
import { ListFigure } from "./ListFigure.tsx";
import { TreeFigure } from "./TreeFigure.tsx";

const TABS: readonly [Picture, string][] = [
  ["substitution", "Substitution"],
  ["tree", "Tree"],
];

export function Pictures(): ReactNode {
  const picture = usePage(({ view }) => view.picture);
  const moment = usePage((state) => state.moment);
  const isStale = usePage(({ problem }) => problem !== undefined);
  const title = moment?.list ? "Substitution tree" : "Syntax tree";
  return (
    <section className={isStale ? "pictures stale" : "pictures"} aria-label="Pictures">
      <Tabs
        label="Picture"
        panel="picture"
        value={picture}
        options={TABS}
        onChange={(chosen) => look({ picture: chosen, opened: [], move: null })}
      />
      <div id="picture" className="panel" role="tabpanel" aria-labelledby={`picture-${picture}`}>
        {moment && <TreeFigure key={title} title={title} tree={moment.tree} step={moment.step} walk={moment.walk} />}
        {moment?.list && <ListFigure list={moment.list} />}
      </div>
    </section>
  );
}
