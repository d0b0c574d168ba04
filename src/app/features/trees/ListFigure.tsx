import { type ReactNode, useMemo, useState } from "react";
import type { RepresentationName } from "../../../core/subst/names.ts";
import { layOutList } from "../../../explain/cells/list-layout.ts";
import { sizeOf } from "../../../explain/scene/scene.ts";
import type { ListPicture } from "../../../explain/views.ts";
import { useStage } from "../../state/stage.ts";
import { usePage } from "../../state/store.ts";
import { Canvas } from "../../ui/Canvas.tsx";
import { Figure, type LegendItem } from "../../ui/Figure.tsx";

export const STRUCTURE_TITLES: Readonly<Record<RepresentationName, string>> = {
  skewed: "Skewed list",
  list: "List with offsets",
  closure: "Nested closures",
  composable: "Composable form",
  vector: "Vector",
};

export const LIST_LEGEND: readonly LegendItem[] = [
  ["argument", "new entry"],
  ["visited", "lookup's path"],
  ["", "`+1` offset"],
  ["", "`Σ` offsets so far"],
  ["", "Pick an entry to look it up."],
];

export function ListFigure({ list, name }: { list: ListPicture; name?: RepresentationName }): ReactNode {
  const { look, page } = useStage();
  const title = usePage(({ view }) => STRUCTURE_TITLES[name ?? view.subst]);
  const [width, setWidth] = useState<number>();
  const [scene, start] = useMemo(() => {
    const { lookup } = page().view;
    // Picking an entry should not replay the `cons`.
    return [
      layOutList(list.chain, lookup, width),
      list.before && lookup === null ? layOutList(list.before, null, width) : undefined,
    ] as const;
  }, [list, width, page]);
  return (
    <Figure
      title={title}
      caption={`${list.caption} ${list.lookup}`}
      legend={LIST_LEGEND}
      className="list-figure"
      sceneHeight={sizeOf(scene).height}
    >
      <Canvas
        label={title}
        description={list.description}
        scene={scene}
        start={start}
        onResize={(pane) => setWidth(pane.width)}
        onAction={({ value, pressed }) => look({ lookup: pressed ? null : Number(value) })}
      />
    </Figure>
  );
}
