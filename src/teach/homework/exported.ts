import { openerOf, termOf } from "../../core/reduce/inspect.ts";
import { writeOut } from "../../core/subst/write-out.ts";
import { type Exported, exportedSteps, MAX_TOTAL_NODES, type Range } from "../../explain/export/exported.ts";
import type { Reduction } from "../../explain/reduction/reduction.ts";
import { writeHomework } from "./write-homework.ts";

/** A range of the trace as a `.lc` block. */
export function exportedHomework(reduction: Reduction, range: Range): Exported {
  return exportedSteps(reduction, range, (lines) =>
    writeHomework(
      lines.map(({ step, rule }) => {
        const state = reduction.history.at(step);
        return { term: writeOut(termOf(state), openerOf(state), false, MAX_TOTAL_NODES), rule };
      }),
    ),
  );
}
