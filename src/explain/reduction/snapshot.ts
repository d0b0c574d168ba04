// The visible part of the term at one step, with its redex and the last step's work marked.
import type { Frame } from "../../core/reduce/context.ts";
import { labellingOpener, type NextStep, nextStep, outward, type Site, siteOf } from "../../core/reduce/inspect.ts";
import type { Path } from "../../core/reduce/rules.ts";
import { valueIn } from "../../core/reduce/sharing.ts";
import type { State } from "../../core/reduce/state.ts";
import { expose } from "../../core/subst/delay.ts";
import { nameVariables } from "../../core/syntax/naming.ts";
import { grow, nodesOf, type Outline, outline, pathTo, reach, type Variable } from "../../core/syntax/outline.ts";
import { preorder } from "../../core/term/recursion.ts";
import { type Binders, bindAll } from "../../core/term/scope.ts";
import { childrenOf, namesBound } from "../../core/term/shape.ts";
import type { Term, Thunk } from "../../core/term/term.ts";
import { type FoldKey, OUTER, type Target, type Zone } from "../views.ts";

/** How many nodes to show: above the redex, inside it, and in the rest of the term. */
export interface Budget {
  readonly above: number;
  readonly redex: number;
  readonly rest: number;
}

export interface Snapshot {
  readonly root: Outline;
  /** The root's place. It has a stack if the term goes on above it. */
  readonly top: Site;
  readonly step: NextStep | undefined;
  /** The next redex, or the node that is stuck. */
  readonly focus: Outline | undefined;
  /** What the last step made, if that is in view. */
  readonly made: Outline | undefined;
  /** Whether arguments are shared, and the shared terms that the last step finished. */
  readonly shares: boolean;
  readonly updated: readonly Thunk[];
  readonly zones: ReadonlyMap<Outline, readonly Zone[]>;
  readonly targets: ReadonlyMap<Variable, Target>;
}

export const TARGETS: readonly Target[] = ["argument", "second"];

const MAX_PATH = 2000;

export const keyOf = (node: Outline, root?: Outline): FoldKey => pathTo(node, root).join(".");
export const pathOf = (key: FoldKey): number[] => (key === "" ? [] : key.split(".").map(Number));

/** The slots from `top` down to `site`, if it lies within reach below. Frames that `isGone` are left out. */
export function pathBetween(
  top: Site,
  site: Site,
  maxLength: number,
  isGone?: (frame: Frame) => boolean,
): Path | undefined {
  const path: number[] = [];
  for (let { stack } = site, length = 0; stack !== top.stack; stack = stack.parent) {
    if (!stack || ++length > maxLength) return undefined;
    if (!isGone?.(stack)) path.push(stack.slot);
  }
  return path.reverse();
}

/** Walks the old body beside what it became, to find where the values went in. */
function markSubstituted(made: Outline, last: NextStep, mark: (node: Outline, zone: Zone) => void): void {
  preorder<[Outline, Term, number]>([made, last.body, 0], ([node, old, under]) => {
    if (old.bound <= under) return [];
    const was = expose(old);
    const target = was.kind === "var" && was.index - under < last.bindings.length && TARGETS[was.index - under];
    if (target) mark(node, `new-${target}`);
    if (!node.children || node.term.kind !== was.kind) return [];
    return childrenOf(was).map((child, slot) => [
      node.children?.[slot] as Outline,
      child,
      under + namesBound(was, slot).length,
    ]);
  });
}

export function snapshot(
  state: State,
  last: NextStep | undefined,
  budget: Budget,
  opened: readonly FoldKey[] = [],
): Snapshot {
  const site = siteOf(state);
  const step = nextStep(state);
  const above = Math.min(budget.above * (1 + opened.filter((key) => key === OUTER).length), MAX_PATH);
  const top = outward(site, above);
  const opener = labellingOpener(state, top);
  const root = outline(top.term, 1, opener);
  const find = (from: Outline, path: Path): Outline | undefined => reach(from, path, opener);
  const here = find(root, pathBetween(top, site, above) as Path) as Outline;
  // A shared term that the last step finished has lost its label there, and is updated elsewhere.
  const updated: Thunk[] = [];
  const isUpdated = ({ node }: Frame): boolean =>
    node.kind === "shared" && !(state.heap && !valueIn(state.heap, node.thunk)) && updated.push(node.thunk) > 0;
  const madePath = last && pathBetween(top, last.site, 2 * above, isUpdated);
  const made = madePath && find(root, madePath);

  const body = step?.bodyPath && find(here, step.bodyPath);
  const values = step?.bindings.map(({ path }) => find(here, path) as Outline) ?? [];
  grow(here, budget.redex, opener);
  // What is near the redex comes first, and then the term's outer shape.
  let left = budget.rest / 2;
  for (let around = here.parent; around && left > 0; around = around.parent) left = grow(around, left, opener);
  grow(root, budget.rest / 2 + left, opener);
  for (const key of opened) {
    const node = key === OUTER ? undefined : find(root, pathOf(key));
    if (node) grow(node, budget.rest, opener);
  }
  nameVariables(root, top.binders);

  const zones = new Map<Outline, Zone[]>();
  const mark = (node: Outline, zone: Zone): void => void zones.set(node, [...(zones.get(node) ?? []), zone]);
  const focus = step || state.phase === "stuck" ? here : undefined;
  if (focus) mark(focus, step ? "redex" : "stuck");
  // The second value of a `fix` is the function itself, which is marked through its name alone.
  for (const [at, value] of values.entries()) if (at === 0 || step?.rule !== "fix") mark(value, TARGETS[at] as Target);
  if (last && made && last.bindings.length > 0) markSubstituted(made, last, mark);
  else if (made && !last?.bodyPath) mark(made, "new");

  const holders =
    updated.length === 0
      ? []
      : nodesOf(root).filter(
          ({ term, children }) => term.kind === "shared" && children?.[0] && updated.includes(term.thunk),
        );
  for (const holder of holders) mark(holder, "new");

  const bound = body && values.length > 0 ? body.binds.toReversed() : [];
  const targets = new Map(bound.map((variable, at) => [variable, TARGETS[at] as Target]));
  return { root, top, step, focus, made, zones, targets, shares: state.heap !== undefined, updated };
}

/** The names in scope at `node`, as they are shown. */
export function bindersAt(node: Outline, outside: Binders): Binders {
  const names: string[] = [];
  for (let at: Outline | undefined = node; at; at = at.parent)
    names.push(...at.binds.map(({ name }) => name).reverse());
  return bindAll(names.reverse(), outside);
}
