import type { ReactNode } from "react";
import { usePage } from "../../state/store.ts";
import { ListFigure } from "./ListFigure.tsx";
import { TreeFigure } from "./TreeFigure.tsx";

export function Trees(): ReactNode {
  const moment = usePage((state) => state.moment);
  if (!moment?.tree) return null;
  const kind = moment.list ? "substitution" : "syntax";
  return (
    <>
      <TreeFigure key={kind} kind={kind} tree={moment.tree} step={moment.step} walk={moment.walk} />
      {moment.list && <ListFigure list={moment.list} />}
    </>
  );
}
