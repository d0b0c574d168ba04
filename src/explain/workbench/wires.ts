// Lays out thinnings: a row of variables for each scope, with wires from each row to the next.

import type { Box, Line, Scene } from "../scene/scene.ts";
import type { ThinningView, Wiring } from "./views.ts";

const PITCH = 40;
const ROW = 84;

function ladder(stages: readonly Wiring[], name: string, left: number, rowHeight: number): Scene {
  const place = (row: number, index: number): Pick<Box, "key" | "x" | "y" | "width"> => ({
    key: `${name} ${row} ${index}`,
    x: left + index * PITCH,
    y: row * rowHeight,
    width: 32,
  });
  const sources = (stages[0]?.targets ?? []).map(
    (_, index): Box => ({ ...place(0, index), height: 30, label: String(index), classes: "plain" }),
  );
  const bits = stages.flatMap((stage, row) =>
    [...stage.bits].map(
      (bit, index): Box => ({
        ...place(row + 1, index),
        height: 44,
        over: String(index),
        label: bit,
        classes: bit === "1" ? "bit in-redex" : "bit waiting",
      }),
    ),
  );
  // A wire is heavy if one of the first scope's variables runs along it.
  let live = new Set(stages[0]?.targets.keys());
  const lines = stages.flatMap(({ targets }, row) => {
    const wires = targets.map(
      (target, index): Line => ({
        from: place(row, index).key,
        to: place(row + 1, target).key,
        shape: "down",
        classes: live.has(index) ? "carries" : "",
      }),
    );
    live = new Set(targets.filter((_, index) => live.has(index)));
    return wires;
  });
  return { boxes: [...sources, ...bits], lines };
}

export function layOutWires({ stages, whole }: ThinningView): Scene {
  const parts = ladder(stages, "stage", 0, ROW);
  if (stages.length === 1) return parts;
  const right = whole.bits.length * PITCH;
  const result = ladder([whole], "whole", right + PITCH, ROW * stages.length);
  const equals: Box = {
    key: "equals",
    label: "=",
    classes: "bare",
    x: right,
    y: (ROW * stages.length) / 2,
    width: 30,
    height: 30,
  };
  return { boxes: [...parts.boxes, equals, ...result.boxes], lines: [...parts.lines, ...result.lines] };
}
