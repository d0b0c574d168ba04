import type { ReactNode } from "react";
import { contraction } from "../../../explain/scene/contraction.ts";
import type { TreePicture } from "../../../explain/views.ts";
import type { LegendItem } from "../../ui/Figure.tsx";
import { TERM_LEGEND, TreeFigure } from "./TreeFigure.tsx";

const LEGEND: readonly LegendItem[] = [...TERM_LEGEND, ["", "Pick a name to open it, or a redex to reduce it."]];

export default function SyntaxFigure({ tree }: { tree: TreePicture }): ReactNode {
  return <TreeFigure title="Syntax tree" tree={tree} legend={LEGEND} step={contraction} />;
}
