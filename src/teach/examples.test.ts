import { expect, test } from "vitest";
import { readProgram } from "../core/syntax/program.ts";
import { layOutList } from "../explain/cells/list-layout.ts";
import { Reduction } from "../explain/reduction/reduction.ts";
import { momentAt } from "../explain/trees/moment.ts";
import { layOutTree } from "../explain/trees/tree-layout.ts";
import { readOptionsOf } from "../formats/reading.ts";
import { EXAMPLES } from "./examples.ts";

const overlap = (a, b) =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;

function expectTidy({ boxes, lines }) {
  const keys = new Set(boxes.map(({ key }) => key));
  expect(keys.size).toBe(boxes.length);
  expect(lines.filter(({ from, to }) => !keys.has(from) || !keys.has(to))).toEqual([]);
  expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
}

test.each(EXAMPLES)("no boxes overlap, and no line dangles, in the steps of: $title", async ({ view }) => {
  const program = readProgram(view.program, readOptionsOf(view));
  const reduction = new Reduction(program, program.terms.at(-1), view);
  for (let step = 0; step < 30 && reduction.seek(step).known >= step; step++) {
    for (const picture of ["substitution", "tree"]) {
      const { tree, list } = await momentAt(reduction, { ...view, step, picture, opened: [] });
      expectTidy(layOutTree(tree, { step, continues: true }));
      if (list) expectTidy(layOutList(list.chain, null));
    }
  }
});
