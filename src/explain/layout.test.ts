import { expect, test } from "vitest";
import { EXAMPLES } from "../teach/examples.ts";
import { Engine } from "../worker/engine.ts";
import { layOutList } from "./cells/list-layout.ts";
import { layOutTree } from "./trees/tree-layout.ts";

const overlap = (a, b) =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;

function expectTidy({ boxes, lines }) {
  const keys = new Set(boxes.map(({ key }) => key));
  expect(keys.size).toBe(boxes.length);
  expect(lines.filter(({ from, to }) => !keys.has(from) || !keys.has(to))).toEqual([]);
  expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
}

test.each(EXAMPLES)("no boxes overlap, and no line dangles, in the steps of: $title", async ({ view }) => {
  const engine = new Engine();
  expect(engine.load(view).problem).toBeUndefined();
  for (let step = 0; step < 30 && engine.seek(step).known >= step; step++) {
    for (const picture of ["substitution", "tree"]) {
      const { tree, list } = await engine.moment({ ...view, step, picture, opened: [] });
      expectTidy(layOutTree(tree, { step, continues: true }));
      if (list) expectTidy(layOutList(list.chain, null));
    }
  }
});
