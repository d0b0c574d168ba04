import { formatCount, LimitError } from "../../core/limits.ts";
import { nextStep, openerOf, termOf } from "../../core/reduce/inspect.ts";
import type { Rule } from "../../core/reduce/rules.ts";
import { writeOut } from "../../core/subst/write-out.ts";
import { ConversionError, convertTerm } from "../../core/syntax/convert.ts";
import type { OutputNotation } from "../../core/syntax/notation.ts";
import { nodesOf } from "../../core/syntax/outline.ts";
import { printTerm } from "../../core/syntax/print.ts";
import { readProgram } from "../../core/syntax/program.ts";
import type { Term } from "../../core/term/term.ts";
import type { Reduction } from "../reduction/reduction.ts";
import { writeDerivation } from "./derivation.ts";
import { type Format, type Line, lineOf, writeTrace } from "./trace.ts";

const MAX_STEPS = 1000;
export const MAX_TOTAL_NODES = 200_000;

export interface Range {
  readonly from: number;
  readonly to: number;
}

export type Request = { readonly format: Format } & (
  | ({ readonly what: "steps" } & Range)
  | { readonly what: "nameless"; readonly step: number; readonly notation: OutputNotation }
  | { readonly what: "derivation"; readonly term: number }
);

export interface Exported {
  readonly isDone: boolean;
  readonly text?: string;
  readonly refusal?: string;
}

function linesOf({ history }: Reduction, from: number, to: number): Line[] {
  const lines: Line[] = [];
  let rule: Rule | undefined;
  for (let step = from, nodes = 0; step <= to; step++) {
    const state = history.at(step);
    const line = lineOf(state, rule);
    nodes += nodesOf(line.root).length;
    if (nodes > MAX_TOTAL_NODES)
      throw new LimitError(`These steps have more than ${formatCount(MAX_TOTAL_NODES)} nodes in all. Choose fewer.`);
    lines.push(line);
    rule = nextStep(state)?.rule;
  }
  return lines;
}

/** The recursive notation needs a term in which every λ is a `fix`, and the others one in which it is not. */
function converted({ history, program }: Reduction, step: number, to: OutputNotation): string {
  const state = history.at(Math.min(step, history.known));
  const term = writeOut(termOf(state), openerOf(state), true, MAX_TOTAL_NODES);
  const text = printTerm(term, { notation: program.bindTwo ? "recursive" : "debruijn" });
  const again = readProgram(text, {
    from: program.bindTwo ? "recursive" : "debruijn",
    mode: program.mode,
    bindTwo: to === "recursive",
  });
  return convertTerm(again.terms[0] as Term, to);
}

/** Turns a limit, or a term that the notation cannot express, into a refusal. */
function refusing(write: () => string | undefined): Exported {
  try {
    const text = write();
    return { isDone: text !== undefined, text };
  } catch (error) {
    if (error instanceof LimitError || error instanceof ConversionError)
      return { isDone: true, refusal: error.message };
    throw error;
  }
}

/** Works out the steps from `from` to `to`, and writes them with `write`. */
export function exportedSteps(reduction: Reduction, { from, to }: Range, write: (lines: Line[]) => string): Exported {
  const { history, fuel, pace } = reduction;
  return refusing(() => {
    if (to < from) throw new LimitError("The last step comes before the first.");
    if (to - from >= MAX_STEPS)
      throw new LimitError(`At most ${formatCount(MAX_STEPS)} steps can be exported at once.`);
    if (!pace(() => history.extend(to, fuel))) return undefined;
    if (from > history.known) throw new LimitError(`The reduction ends at step ${formatCount(history.known)}.`);
    return write(linesOf(reduction, from, Math.min(to, history.known)));
  });
}

export function exported(reduction: Reduction, request: Request): Exported {
  switch (request.what) {
    case "derivation":
      return refusing(() => writeDerivation(reduction, request.term, request.format));
    case "nameless":
      return refusing(() => `${converted(reduction, request.step, request.notation)}\n`);
    case "steps":
      return exportedSteps(reduction, request, (lines) => writeTrace(lines, request.format, reduction.source.notation));
  }
}
