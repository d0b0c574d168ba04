import { readProgram } from "../../core/syntax/program.ts";
import type { Term } from "../../core/term/term.ts";
import { Reduction } from "../../explain/reduction/reduction.ts";
import { rowAt } from "../../explain/rows/row.ts";
import type { Ending, Row, Segment } from "../../explain/views.ts";
import { readOptionsOf } from "../../formats/reading.ts";
import type { View } from "../../formats/view.ts";

const BOARD_ROWS = 40;

export interface Glance {
  /** The text before the term. */
  readonly definitions: string;
  readonly segments: readonly Segment[];
  readonly sentence: string;
  readonly where: Row["where"];
  /** The board is not wiped between rows: these are all of them so far. */
  readonly board?: readonly Row[];
  readonly ending: Ending | undefined;
}

/** One step of a lesson's live term. */
export async function glance(view: View): Promise<Glance> {
  const program = readProgram(view.program, readOptionsOf(view));
  const reduction = await Reduction.of(program, program.terms.at(-1) as Term, view);
  reduction.seek(view.step);
  const step = Math.min(view.step, reduction.history.known);
  const { segments, sentence, where } = await rowAt(reduction, { step, part: null });
  const steps = Array.from({ length: Math.min(step + 1, BOARD_ROWS) }, (_, back) => step - back).reverse();
  const board =
    view.strategy === "board"
      ? await Promise.all(steps.map((at) => rowAt(reduction, { step: at, part: null })))
      : undefined;
  const definitions = view.program.slice(
    0,
    program.syntax.declarations.length > 0 ? view.program.lastIndexOf("\n", program.syntax.terms[0]?.from) : 0,
  );
  return { definitions, segments, sentence, where, board, ending: await reduction.ending(step) };
}
