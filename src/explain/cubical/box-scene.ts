import type { Box, Point, Scene } from "../scene/scene.ts";
import { boxAt } from "./scenes.ts";
import type { DrawnTube, FiringView } from "./views.ts";

type Corner = readonly [across: number, back: number];

export interface Side {
  readonly key: string;
  readonly points: readonly Point[];
  readonly classes: string;
}

export interface BoxScene extends Scene {
  readonly sides: readonly Side[];
}

const [WIDTH, HEIGHT, DEPTH] = [190, 160, { x: 84, y: -56 }];

const project = ([across, back]: Corner, up: number): Point => ({
  x: across * WIDTH + back * DEPTH.x,
  y: -up * HEIGHT + back * DEPTH.y,
});

const isVariable = (name: string): boolean => name !== "0" && name !== "1";

/** The stretch of the floor that a tube stands on, if its cofibration is about the variables drawn. */
function footOf({ left, right }: DrawnTube, [across, back]: readonly string[]): readonly [Corner, Corner] | undefined {
  const deep = back ? 1 : 0;
  if (isVariable(right))
    return [left, right].every((name) => name === across || name === back)
      ? [
          [0, 0],
          [1, 1],
        ]
      : undefined;
  const end = Number(right);
  return left === across
    ? [
        [end, 0],
        [end, deep],
      ]
    : left === back
      ? [
          [0, end],
          [1, end],
        ]
      : undefined;
}

export function boxScene({ r, s, direction, input, output, tubes }: FiringView & { kind: "hcom" }): BoxScene {
  const axes = [...new Set(tubes.flatMap(({ left, right }) => [left, right]).filter(isVariable))].slice(0, 2);
  const [wide, deep] = [Math.min(axes.length, 1), axes.length === 2 ? 1 : 0];
  const floor: Corner[] = [
    [0, 0],
    [wide, 0],
    [wide, deep],
    [0, deep],
  ];
  const wall = ([a, b]: readonly [Corner, Corner]): Point[] => [
    project(a, 0),
    project(b, 0),
    project(b, 1),
    project(a, 1),
  ];
  const sides: Side[] = [
    ...floor.map((corner, at) => ({ key: `post ${at}`, points: wall([corner, corner]), classes: "frame" })),
    { key: "base", points: floor.map((corner) => project(corner, 0)), classes: "base" },
  ];
  const right = project([wide, deep], 0).x;
  const boxes: Box[] = [
    boxAt("base", (wide * WIDTH) / 2, 36, input, "base", `base, ${direction}=${r}`),
    boxAt("lid", project([wide / 2, deep], 1).x, project([0, deep], 1).y - 36, output, "lid", `lid, ${direction}=${s}`),
  ];
  for (const tube of tubes) {
    const foot = footOf(tube, axes);
    const key = foot?.join() as string;
    // Two tubes on one face agree there.
    if (!foot || sides.some((side) => side.key === key)) continue;
    sides.push({ key, points: wall(foot), classes: "tube" });
    const [[x0, y0], [x1, y1]] = foot;
    const middle = project([(x0 + x1) / 2, (y0 + y1) / 2], x0 === x1 ? 0.5 : y0 !== y1 ? 0.52 : y0 === 0 ? 0.2 : 0.82);
    const box = boxAt(key, middle.x, middle.y, tube.body, "tube", `${tube.left}=${tube.right}`);
    boxes.push(x0 !== x1 ? box : { ...box, x: x0 === 0 ? -box.width / 2 - 10 : right + box.width / 2 + 10 });
  }
  sides.push({ key: "lid", points: floor.map((corner) => project(corner, 1)), classes: "lid" });
  return {
    sides,
    boxes,
    lines: [],
    extent: {
      left: Math.min(0, ...boxes.map(({ x, width }) => x - width / 2)),
      right: Math.max(right, ...boxes.map(({ x, width }) => x + width / 2)),
      top: project([0, deep], 1).y - 62,
      bottom: 62,
    },
    smallest: 0.5,
  };
}
