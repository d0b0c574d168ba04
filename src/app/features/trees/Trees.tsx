import { lazy, type ReactNode } from "react";
import { usePage } from "../../state/store.ts";
import { ListFigure } from "./ListFigure.tsx";
import { TreeFigure } from "./TreeFigure.tsx";

const SyntaxFigure = lazy(() => import("./SyntaxFigure.tsx"));

export function Trees(): ReactNode {
  const moment = usePage((state) => state.moment);
  if (!moment?.tree) return null;
  if (!moment.list) return <SyntaxFigure tree={moment.tree} />;
  return (
    <>
      <TreeFigure title="Substitution tree" tree={moment.tree} walk={moment.walk} />
      <ListFigure list={moment.list} />
    </>
  );
}
