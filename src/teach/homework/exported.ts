import { LimitError } from "../../core/limits.ts";
import { openerOf, termOf } from "../../core/reduce/inspect.ts";
import { writeOut } from "../../core/subst/write-out.ts";
import { type Exported, paced } from "../../explain/export/exported.ts";
import { type Range, stopsIn } from "../../explain/export/range.ts";
import { MAX_TOTAL_NODES, rowsOf } from "../../explain/export/rows.ts";
import type { Reduction, Stop } from "../../explain/reduction/reduction.ts";
import { writeHomework } from "./write-homework.ts";

const NOT_THE_BOARD =
  "A row of the board stands for many steps, some of them backwards, which a .lc block cannot check. Choose normal order to export homework.";

function* unfolded(stops: Iterable<Stop>): Generator<Stop> {
  for (const stop of stops) yield { ...stop, folded: undefined, folding: undefined };
}

function* homework(reduction: Reduction, range: Range): Generator<void, string> {
  if (reduction.board) throw new LimitError(NOT_THE_BOARD);
  // The format has no "where", so the limits are those of the plain rows.
  const rows = yield* rowsOf(unfolded(yield* stopsIn(reduction, range)), "named");
  return writeHomework(
    rows.map(({ step, rule }) => {
      const state = reduction.history.at(step);
      return { term: writeOut(termOf(state), openerOf(state), false, MAX_TOTAL_NODES), rule };
    }),
  );
}

/** A range of the trace as a `.lc` block. */
export const exportedHomework = (reduction: Reduction, range: Range): Exported =>
  paced(reduction, ["homework", range], () => homework(reduction, range));
