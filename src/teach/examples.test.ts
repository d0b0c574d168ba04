import { expect, test } from "vitest";
import { readProgram } from "../core/syntax/program.ts";
import { layOutList } from "../explain/cells/list-layout.ts";
import { Reduction } from "../explain/reduction/reduction.ts";
import { flawsOf } from "../explain/scene/testing.ts";
import { momentAt } from "../explain/trees/moment.ts";
import { fitTree } from "../explain/trees/tree-fitting.ts";
import { readOptionsOf } from "../formats/reading.ts";
import { EXAMPLES } from "./examples.ts";

test.each(EXAMPLES)("nothing overlaps, and no line dangles, in the steps of: $title", async ({ view }) => {
  const program = readProgram(view.program, readOptionsOf(view));
  const reduction = await Reduction.of(program, program.terms.at(-1), view);
  for (let step = 0; step < 30 && reduction.seek(step).known >= step; step++) {
    for (const picture of ["substitution", "tree"]) {
      const { tree, list } = await momentAt(reduction, { ...view, step, picture, opened: [] });
      expect(flawsOf(fitTree(tree, { width: 660, height: 440 }))).toEqual([]);
      if (list) expect(flawsOf(layOutList(list.chain, null, 660))).toEqual([]);
    }
  }
});
