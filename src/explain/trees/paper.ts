// The step on paper: `cons v id` pushed through the redex's body by the real substitution code.
import type { NextStep } from "../../core/reduce/inspect.ts";
import type { State } from "../../core/reduce/state.ts";
import { delay } from "../../core/subst/delay.ts";
import { nameVariables } from "../../core/syntax/naming.ts";
import type { Notation } from "../../core/syntax/notation.ts";
import { grow, nodesOf, type Outline, outline, reach } from "../../core/syntax/outline.ts";
import type { Binders } from "../../core/term/scope.ts";
import type { Subst } from "../../core/term/substitution.ts";
import { brief, operand } from "../brief.ts";
import { bindersAt, type Snapshot, targetOf } from "../reduction/snapshot.ts";
import type { Fate } from "../views.ts";
import { glimpse, TEXT_LENGTH } from "./folded-text.ts";

/** The substitution as it arrives at a node of the body. */
export interface Arrival {
  readonly subst: Subst;
  /** How many indices were bound on the way down. */
  readonly under: number;
}

/** A substituting step, laid out on paper. */
export interface Paper {
  readonly shot: Snapshot;
  readonly step: NextStep;
  readonly body: Outline;
  /** The values as they stand in the redex, index 0 first. */
  readonly values: readonly Outline[];
  /** The substitution as it is built: `id`, and then with each value. */
  readonly stages: readonly Subst[];
  readonly arrivals: ReadonlyMap<Outline, Arrival>;
  /** What each node of the body becomes. */
  readonly results: ReadonlyMap<Outline, Outline>;
  /** The names around the redex. */
  readonly outside: Binders;
}

export function paperOf(state: State, shot: Snapshot): Paper | undefined {
  const { step, focus, opener } = shot;
  if (!step?.bodyPath || !focus || step.bindings.length === 0) return undefined;
  const identity = state.subst.representation.shift(0, step.site.size);
  const stages = [identity];
  for (const { value } of step.bindings.toReversed()) stages.push((stages.at(-1) as Subst).cons(value));
  const subst = stages.at(-1) as Subst;
  const body = reach(focus, step.bodyPath) as Outline;
  const result = outline(delay(step.body, subst, step.site.size), 1, opener);

  const arrivals = new Map<Outline, Arrival>([[body, { subst, under: 0 }]]);
  const results = new Map<Outline, Outline>([[body, result]]);
  for (const node of nodesOf(body)) {
    const arrival = arrivals.get(node) as Arrival;
    const becomes = results.get(node) as Outline;
    if (node.term.kind === "var" && becomes !== node) grow(becomes, TEXT_LENGTH, opener);
    for (const child of node.children ?? []) {
      const k = child.binds.length;
      arrivals.set(child, k === 0 ? arrival : { subst: arrival.subst.up(k), under: arrival.under + k });
      // A shared term and a name are closed, and may be written out here but not in the result.
      const isSame = node.term.kind === "shared" || becomes === node;
      results.set(child, (isSame ? undefined : reach(becomes, [child.slot], opener)) ?? child);
    }
  }
  const outside = bindersAt(focus, shot.top.binders);
  nameVariables(result, outside);
  const values = step.bindings.map(({ value }) => glimpse(value, opener, outside));
  return { shot, step, body, values, stages, arrivals, results, outside };
}

/** Whether the node shows an index that is bound outside it. */
export function isOpen(node: Outline): boolean {
  const inside = new Set(nodesOf(node));
  return [...inside].some(({ variable }) => variable && !inside.has(variable.owner as Outline));
}

export function fateOf(node: Outline, { step, arrivals, results }: Paper, notation: Notation): Fate | undefined {
  if (node.term.kind !== "var") return undefined;
  const { index } = node.term;
  const { under } = arrivals.get(node) as Arrival;
  const result = results.get(node) as Outline;
  const label = brief(result, notation, TEXT_LENGTH);
  if (index < under) return { kind: "kept", label, note: "stays" };
  const kind = targetOf(step.bindings[index - under]);
  if (kind)
    return { kind, label, binding: index - under, note: under > 0 && isOpen(result) ? `shifted +${under}` : "" };
  return { kind: "shifted", label, note: `${index} → ${index - step.bindings.length}` };
}

/** The substitution in the words of its interface, such as `cons 42 id`, once it has `count` values. */
export function formulaOf({ values }: Paper, notation: Notation, count: number = values.length): string {
  const operands = values.slice(values.length - count).map((value) => operand(brief(value, notation, 18)));
  return operands.reduceRight((rest, value) => `cons ${value} ${rest === "id" ? rest : `(${rest})`}`, "id");
}
