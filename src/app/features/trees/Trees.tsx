import { lazy, memo, type ReactNode } from "react";
import type { Moment } from "../../../explain/views.ts";
import { usePage } from "../../state/store.ts";
import { useAfterPaint } from "../../ui/useAfterPaint.ts";
import { ListFigure } from "./ListFigure.tsx";
import { TreeFigure } from "./TreeFigure.tsx";

const SyntaxFigure = lazy(() => import("./SyntaxFigure.tsx"));

const Figures = memo(({ moment }: { moment: Moment | undefined }): ReactNode => {
  if (!moment?.tree) return null;
  if (!moment.list) return <SyntaxFigure tree={moment.tree} />;
  return (
    <>
      <TreeFigure title="Substitution tree" tree={moment.tree} walk={moment.walk} />
      <ListFigure list={moment.list} />
    </>
  );
});

/** The row comes first, and its pictures a frame later. */
export function Trees(): ReactNode {
  return <Figures moment={useAfterPaint(usePage((state) => state.moment))} />;
}
