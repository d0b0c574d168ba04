import { type ReactNode, useMemo } from "react";
import type { ListPicture } from "../../worker/views.ts";
import { look } from "../state/stepping.ts";
import { page } from "../state/store.ts";
import { Canvas } from "./Canvas.tsx";
import { Figure, type LegendItem } from "./Figure.tsx";
import { layOutList } from "./list-layout.ts";
import type { Action } from "./scene.ts";

const LEGEND: readonly LegendItem[] = [
  ["argument", "new entry"],
  ["visited", "lookup's path"],
  ["", "`+1` offset"],
  ["", "`Σ` offsets so far"],
  ["", "Pick an entry to look it up."],
];

const act = ({ value, pressed }: Action): void => look({ lookup: pressed ? null : Number(value) });

export function ListFigure({ list }: { list: ListPicture }): ReactNode {
  const [scene, start] = useMemo(() => {
    const { lookup } = page().view;
    // Picking an entry should not replay the `cons`.
    return [
      layOutList(list.chain, lookup),
      list.before && lookup === null ? layOutList(list.before, null) : undefined,
    ] as const;
  }, [list]);
  return (
    <Figure title="Skewed list" caption={`${list.caption} ${list.lookup}`} legend={LEGEND} className="list-figure">
      <Canvas label="Skewed list" description={list.description} scene={scene} start={start} onAction={act} />
    </Figure>
  );
}
