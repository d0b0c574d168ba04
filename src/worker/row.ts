// A row of the trace: the printed term, in nested groups that carry its marks.
import { counted } from "../core/limits.ts";
import { nextStep } from "../core/reduce/inspect.ts";
import { RULE_LABELS } from "../core/reduce/rules.ts";
import type { State } from "../core/reduce/state.ts";
import type { Notation } from "../core/syntax/notation.ts";
import type { Outline, Variable } from "../core/syntax/outline.ts";
import { type Piece, piecesOf } from "../core/syntax/print.ts";
import { clip } from "./brief.ts";
import { sentenceFor } from "./sentence.ts";
import { type Budget, keyOf, type Snapshot, snapshot } from "./snapshot.ts";
import { type FoldKey, type Group, OUTER, type Row, type Segment, type Target, type Text, type Tie } from "./views.ts";

const BUDGET: Budget = { above: 16, redex: 70, rest: 110 };
const LONG_WORD = 120;

export function tieOf(node: Outline, variables: readonly Variable[], { targets }: Snapshot): Tie & { target?: Target } {
  const target = variables.length === 0 ? undefined : targets.get(variables.at(-1) as Variable);
  if (node.term.kind === "var") return { refers: variables[0]?.id, index: node.term.index, target };
  return variables.length > 0 ? { binds: variables.map(({ id }) => id), target } : {};
}

function textsOf({ text, role, node, variables = [] }: Piece, shot: Snapshot, opened: readonly FoldKey[]): Text[] {
  if (role === "fold") return [{ text, role, fold: keyOf(node) }];
  const tie = tieOf(node, variables, shot);
  if (text.length <= LONG_WORD) return [{ text, role, ...tie }];
  if (role !== "literal") return [{ text: clip(text, LONG_WORD), role, ...tie }];
  if (opened.includes(keyOf(node))) return [{ text, role }];
  const fold: Text = { text: `… ${counted(text.length - 40, "more digit")}`, role: "fold", fold: keyOf(node) };
  return [{ text: text.slice(0, 40), role }, fold];
}

function segmentsOf(shot: Snapshot, notation: Notation, opened: readonly FoldKey[]): Segment[] {
  const segments: Segment[] = [];
  const open = new Map<Outline, Segment[]>();

  /** The list that text of `node` goes in. Groups open in order, as their first text arrives. */
  function partsFor(node: Outline): Segment[] {
    const unopened: Outline[] = [];
    let at: Outline | undefined = node;
    for (; at && !open.has(at); at = at.parent) unopened.push(at);
    let parts = (at && open.get(at)) ?? segments;
    for (const inner of unopened.reverse()) {
      for (const zone of shot.zones.get(inner) ?? []) {
        const group: Group = { zone, parts: [] };
        parts.push(group);
        parts = group.parts;
      }
      open.set(inner, parts);
    }
    return parts;
  }

  for (const piece of piecesOf(shot.root, notation)) {
    const parts = partsFor(piece.node);
    const last = parts.at(-1);
    if (piece.role === "plain" && last && "text" in last && last.role === "plain") {
      parts[parts.length - 1] = { text: last.text + piece.text, role: "plain" };
    } else {
      parts.push(...textsOf(piece, shot, opened));
    }
  }
  if (!shot.top.stack) return segments;
  const outer: Text = { text: `… ${counted(shot.top.depth, "level")}`, role: "fold", fold: OUTER };
  return [outer, { text: " (", role: "plain" }, ...segments, { text: ")", role: "plain" }];
}

export function rowOf(state: State, previous: State | undefined, notation: Notation, opened: readonly FoldKey[]): Row {
  const last = previous && nextStep(previous);
  const shot = snapshot(state, last, BUDGET, opened);
  return {
    step: state.steps,
    rule: last ? RULE_LABELS[last.rule] : "",
    segments: segmentsOf(shot, notation, opened),
    sentence: previous ? sentenceFor(snapshot(previous, undefined, BUDGET), shot, notation) : "",
  };
}
