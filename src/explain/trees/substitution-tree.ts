// The step on paper: `cons v id` pushed through the redex's body by the real substitution code.
import type { NextStep } from "../../core/reduce/inspect.ts";
import { RULE_LABELS } from "../../core/reduce/rules.ts";
import type { State } from "../../core/reduce/state.ts";
import { delay } from "../../core/subst/delay.ts";
import { nameVariables } from "../../core/syntax/naming.ts";
import { isNameless, type Notation } from "../../core/syntax/notation.ts";
import { grow, nodesOf, type Outline, outline, pathTo, reach } from "../../core/syntax/outline.ts";
import type { Binders } from "../../core/term/scope.ts";
import type { Subst } from "../../core/term/substitution.ts";
import { clip } from "../../core/text.ts";
import { brief, code, operand } from "../brief.ts";
import { type Budget, bindersAt, type Looking, type Snapshot, snapshot, targetOf } from "../reduction/snapshot.ts";
import { describeStep } from "../rows/sentence.ts";
import type { Fate, TreeNode, TreePicture } from "../views.ts";
import { treeNodes } from "./tree-nodes.ts";

const BUDGET: Budget = { above: 0, redex: 48, rest: 24 };

const FATE_WORDS: Readonly<Record<Fate["kind"], string>> = {
  argument: "replaced",
  second: "replaced",
  shifted: "shifted",
  kept: "left alone",
};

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
  /** The substitution as it is built: `id`, and then with each value. */
  readonly stages: readonly Subst[];
  readonly arrivals: ReadonlyMap<Outline, Arrival>;
  /** What each node of the body becomes. */
  readonly results: ReadonlyMap<Outline, Outline>;
  /** The names around the redex. */
  readonly outside: Binders;
}

export function redexSnapshot(state: State, looking: Looking): Snapshot {
  return snapshot(state, undefined, BUDGET, looking);
}

export function paperOf(state: State, shot: Snapshot): Paper | undefined {
  const { step, focus } = shot;
  if (!step?.bodyPath || !focus || step.bindings.length === 0) return undefined;
  const identity = state.subst.representation.shift(0, step.site.size);
  const stages = [identity];
  for (const { value } of step.bindings.toReversed()) stages.push((stages.at(-1) as Subst).cons(value));
  const subst = stages.at(-1) as Subst;
  const body = reach(focus, step.bodyPath) as Outline;
  const result = outline(delay(step.body, subst, step.site.size), 1);

  const arrivals = new Map<Outline, Arrival>([[body, { subst, under: 0 }]]);
  const results = new Map<Outline, Outline>([[body, result]]);
  for (const node of nodesOf(body)) {
    const arrival = arrivals.get(node) as Arrival;
    const becomes = results.get(node) as Outline;
    if (node.term.kind === "var" && becomes !== node) grow(becomes, 16);
    for (const child of node.children ?? []) {
      const k = child.binds.length;
      arrivals.set(child, k === 0 ? arrival : { subst: arrival.subst.up(k), under: arrival.under + k });
      // A shared term is closed, and may be shown here but not in the result.
      results.set(
        child,
        node.term.kind === "shared" || becomes === node ? child : (reach(becomes, [child.slot]) as Outline),
      );
    }
  }
  const outside = bindersAt(focus, shot.top.binders);
  nameVariables(result, outside);
  return { shot, step, body, stages, arrivals, results, outside };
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
  const label = brief(result, notation, 16);
  if (index < under) return { kind: "kept", label, note: "stays" };
  const kind = targetOf(step.bindings[index - under]);
  if (kind) return { kind, label, note: under > 0 && isOpen(result) ? `shifted +${under}` : "" };
  return { kind: "shifted", label, note: `${index} → ${index - step.bindings.length}` };
}

/** The substitution in the words of its interface, such as `cons 42 id`, once it has `count` values. */
export function formulaOf({ shot, step }: Paper, notation: Notation, count: number = step.bindings.length): string {
  const values = step.bindings
    .slice(step.bindings.length - count)
    .map(({ path }) => operand(brief(reach(shot.focus as Outline, path) as Outline, notation, 18)));
  return values.reduceRight((rest, value) => `cons ${value} ${rest === "id" ? rest : `(${rest})`}`, "id");
}

function extrasOf(node: Outline, paper: Paper, notation: Notation): Partial<TreeNode> {
  const fate = fateOf(node, paper, notation);
  const lifts = node === paper.body ? 0 : node.binds.length;
  const before = node.children?.flatMap(({ binds }) => binds) ?? [];
  const after = paper.results.get(node)?.children?.flatMap(({ binds }) => binds) ?? [];
  const renamed = after.filter(
    ({ name, hint }, at) => before[at] && hint !== "" && name !== hint && name !== before[at].name,
  );
  return {
    zones: [],
    fate,
    edge: lifts > 0 ? `up ${lifts}` : undefined,
    note:
      renamed.length > 0 && !isNameless(notation)
        ? clip(`renamed ${renamed.map(({ name }) => name).join(", ")}`, 20)
        : undefined,
  };
}

export function substitutionTree(
  shot: Snapshot,
  paper: Paper | undefined,
  notation: Notation,
  walking?: (node: Outline) => Partial<TreeNode>,
): TreePicture {
  const { step, root, focus, targets } = shot;
  const next = step && `Next (${RULE_LABELS[step.rule]}): ${describeStep(shot, notation)}.`;
  if (!paper) {
    const end = focus ? "This is the part that is stuck." : "No step is left. This is the result.";
    return {
      root: treeNodes(root, shot, notation, () => ({})),
      caption: next ? `${next} Nothing is substituted.` : end,
      description: `The syntax tree of ${code(brief(root, notation, 200))}.`,
    };
  }
  const mappings = [...targets.keys()].map(({ name }, at) => {
    const value = reach(focus as Outline, paper.step.bindings[at]?.path ?? []) as Outline;
    return `${isNameless(notation) ? at : clip(name, 12)} ↦ ${brief(value, notation, 18)}`;
  });
  const fates = nodesOf(paper.body).flatMap((node) => {
    const fate = fateOf(node, paper, notation);
    return fate
      ? [
          `${brief(node, notation)} at depth ${pathTo(node, paper.body).length} is ${FATE_WORDS[fate.kind]}, giving ${fate.label}`,
        ]
      : [];
  });
  return {
    root: treeNodes(paper.body, shot, notation, (node) => ({ ...extrasOf(node, paper, notation), ...walking?.(node) })),
    entering: { label: mappings.join(",  "), note: formulaOf(paper, notation) },
    caption: next as string,
    description: `The body is ${brief(paper.body, notation, 200)}. ${fates.join("; ") || "It shows no variable"}.`,
  };
}
