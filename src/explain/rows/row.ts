import { nextStep } from "../../core/reduce/inspect.ts";
import { RULE_LABELS } from "../../core/reduce/rules.ts";
import type { State } from "../../core/reduce/state.ts";
import { picksOf } from "../reduction/picks.ts";
import type { Reduction } from "../reduction/reduction.ts";
import { type Budget, snapshot } from "../reduction/snapshot.ts";
import type { FoldKey, Row, Source } from "../views.ts";
import { segmentsOf, withOuterFold } from "./segments.ts";
import { sentenceFor } from "./sentence.ts";

const BUDGET: Budget = { above: 16, redex: 70, rest: 110 };

function rowOf(state: State, previous: State | undefined, { notation, eta }: Source, opened: readonly FoldKey[]): Row {
  const last = previous && nextStep(previous);
  const shot = snapshot(state, last, BUDGET, opened);
  return {
    step: state.steps,
    rule: last ? RULE_LABELS[last.rule] : "",
    segments: withOuterFold(
      segmentsOf(
        shot.root,
        { ...shot, picks: picksOf(state, shot, eta), isLocated: !shot.top.stack },
        notation,
        opened,
      ),
      shot.top,
    ),
    sentence: previous ? sentenceFor(snapshot(previous, undefined, BUDGET), shot, notation) : "",
  };
}

export async function rowAt(
  { history, source, scopes }: Reduction,
  step: number,
  opened: readonly FoldKey[] = [],
): Promise<Row> {
  const [previous, state] = history.arrivingAt(step);
  const row = rowOf(state, previous, source, opened);
  if (!source.pending) return row;
  const { pendingSegments } = await import("./pending.ts");
  return { ...row, segments: pendingSegments(state, scopes, source.notation, opened) };
}
