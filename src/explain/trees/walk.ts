// One substituting step, taken apart into moves: the substitution is built, and walks the body.
import { isNameless, type Notation } from "../../core/syntax/notation.ts";
import { nodesOf, type Outline, reach } from "../../core/syntax/outline.ts";
import { fold, preorder } from "../../core/term/recursion.ts";
import { type Exposed, free } from "../../core/term/term.ts";
import { brief, clip, code } from "../brief.ts";
import { watchLookup } from "../cells/cells.ts";
import { TARGETS } from "../reduction/snapshot.ts";
import { type Marks, segmentsOf } from "../rows/segments.ts";
import type { Segment, TreeNode, Walk, Zone } from "../views.ts";
import { type Arrival, fateOf, formulaOf, isOpen, type Paper } from "./substitution-tree.ts";

export interface Move {
  readonly kind: "build" | "enter" | "pass" | "lookup" | "weaken" | "finish";
  /** Where the substitution is. */
  readonly node: Outline;
  /** While it is being built, how many values it has so far. */
  readonly values?: number;
}

/** Whether the real code would hand the subtree back untouched. */
const isClosed = (node: Outline): boolean =>
  node.term.bound === 0 || (nodesOf(node).every(({ children }) => children) && !isOpen(node));

export function movesOf({ body, step, arrivals }: Paper): Move[] {
  const moves: Move[] = Array.from({ length: step.bindings.length + 1 }, (_, values) => ({
    kind: "build",
    node: body,
    values,
  }));
  preorder(body, (node) => {
    if (node.term.kind === "var") {
      const { under } = arrivals.get(node) as Arrival;
      const isReplaced = node.term.index >= under && node.term.index - under < step.bindings.length;
      moves.push({ kind: "lookup", node });
      if (isReplaced && under > 0) moves.push({ kind: "weaken", node });
      return [];
    }
    const enters = node.children !== undefined && !isClosed(node);
    moves.push({ kind: enters ? "enter" : "pass", node });
    return enters ? (node.children ?? []) : [];
  });
  return [...moves, { kind: "finish", node: body }];
}

const sigma = (under: number): string => (under === 0 ? "σ" : `up ${under} σ`);

/** The value that replaces a variable, as it stands in the redex: before any weakening. */
function storedValue(node: Outline, { shot, step, arrivals }: Paper): Outline {
  const index = (node.term.kind === "var" ? node.term.index : 0) - (arrivals.get(node) as Arrival).under;
  return reach(shot.focus as Outline, step.bindings[index]?.path ?? []) as Outline;
}

function enteringSentence(node: Outline, under: number, notation: Notation): string {
  const children = node.children ?? [];
  const binds = Math.max(...children.map((child) => child.binds.length));
  const held = code(sigma(under));
  const lifted = `it becomes ${code(sigma(under + binds))}: ${binds === 1 ? "index 0 stays" : "indices 0 and 1 stay"}, and every other result goes up by ${binds}`;
  if (children.length === 1)
    return binds > 0
      ? `${held} goes under a binder, where ${lifted}.`
      : `${held} goes inside ${code(brief(node, notation, 24))}.`;
  const where =
    node.term.kind === "app"
      ? "the application: one copy goes to the function and one to the argument"
      : `${code(brief(node, notation, 24))}: each part gets a copy`;
  return `${held} splits at ${where}.${binds > 0 ? ` Under the binder ${lifted}.` : ""}`;
}

function lookupSentence(node: Outline, paper: Paper, notation: Notation): string {
  const { subst, under } = paper.arrivals.get(node) as Arrival;
  const index = node.term.kind === "var" ? node.term.index : 0;
  const subject = isNameless(notation) ? `Index ${index}` : `${code(brief(node, notation, 20))}, index ${index},`;
  const opening = `${subject} is looked up in ${code(sigma(under))}`;
  const kind = fateOf(node, paper, notation)?.kind;
  if (kind === "kept") return `${opening}. It is bound inside the body, so it stays as it is.`;
  if (kind !== "shifted") return `${opening}, and finds ${code(brief(storedValue(node, paper), notation, 24))}.`;
  const { found } = watchLookup(subst, index);
  return `${opening}. It points past the binder that this step removes, so it becomes index ${found.kind === "var" ? found.index : ""}.`;
}

function sentenceOf({ kind, node, values = 0 }: Move, paper: Paper, notation: Notation): string {
  const { under } = paper.arrivals.get(node) as Arrival;
  const count = paper.step.bindings.length;
  switch (kind) {
    case "build": {
      if (values === 0) return `The substitution ${code("σ")} starts as ${code("id")}, which changes nothing.`;
      const value = code(
        brief(
          reach(paper.shot.focus as Outline, paper.step.bindings[count - values]?.path ?? []) as Outline,
          notation,
          24,
        ),
      );
      return `${code("cons")} puts ${value} at index 0, and moves the rest along. ${code("σ")} is now ${code(formulaOf(paper, notation, values))}.`;
    }
    case "enter":
      return enteringSentence(node, under, notation);
    case "pass":
      if (!node.children) return "The folded part goes the same way. Open it in the tree to follow.";
      return `${code(brief(node, notation, 24))} has no free index, so it is kept as it is.`;
    case "lookup":
      return lookupSentence(node, paper, notation);
    case "weaken": {
      const [stored, result] = [storedValue(node, paper), paper.results.get(node) as Outline];
      const opening = `The result is weakened by ${under}, for the binders passed`;
      if (isClosed(stored)) return `${opening}. It has no free index, so nothing changes.`;
      const [from, to] = [stored, result].map((term) =>
        code(brief(term, isNameless(notation) ? notation : "debruijn", 24)),
      );
      return `${opening}: ${isNameless(notation) ? "" : "in indices, "}${from} becomes ${to}.`;
    }
    case "finish":
      return "Nothing is pending, so this takes the place of the redex.";
  }
}

/** Where a walk stands: the nodes that it has dealt with, and the one that still awaits weakening. */
interface Progress {
  readonly current: Move;
  readonly reached: ReadonlySet<Outline>;
  readonly entered: ReadonlySet<Outline>;
  readonly unweakened: Outline | undefined;
}

function progressOf(moves: readonly Move[], at: number): Progress {
  const taken = moves.slice(0, at + 1);
  const current = moves[at] as Move;
  return {
    current,
    entered: new Set(taken.filter(({ kind }) => kind === "enter").map(({ node }) => node)),
    reached: new Set(
      taken.flatMap(({ kind, node }) => (kind === "build" ? [] : kind === "pass" ? nodesOf(node) : [node])),
    ),
    unweakened: moves[at + 1]?.kind === "weaken" ? current.node : undefined,
  };
}

const UNMARKED: Marks = { zones: new Map(), targets: new Map(), inert: true };

/** The body so far: finished parts as they will be, and the rest as `e[σ]`. */
function termSoFar(paper: Paper, { current, reached, entered, unweakened }: Progress, notation: Notation): Segment[] {
  const zones = new Map<Outline, Zone[]>();
  const written = new Map<Outline, readonly Segment[]>();
  const plain = (text: string): Segment => ({ text, role: "plain" });
  const bracketed = (node: Outline, marks: Marks): Segment[] => {
    const segments = segmentsOf(node, marks, notation);
    return node.children?.length ? [plain("("), ...segments, plain(")")] : segments;
  };
  const copy = (model: Outline, children: Outline[] | undefined): Outline => {
    const made: Outline = { ...model, children, parent: undefined };
    for (const child of children ?? []) Object.assign(child, { parent: made });
    return made;
  };
  const copyAll = (node: Outline): Outline =>
    fold<Outline, Outline>(
      node,
      ({ children }) => children ?? [],
      (model, children) => copy(model, model.children && children),
    );

  const root = fold<Outline, Outline>(
    paper.body,
    (node) => (entered.has(node) ? (node.children ?? []) : []),
    (node, children) => {
      const result = paper.results.get(node) as Outline;
      const { under } = paper.arrivals.get(node) as Arrival;
      const isWaiting = !reached.has(node) || node === unweakened;
      const made = entered.has(node)
        ? copy(result, children)
        : isWaiting
          ? copy({ ...result, term: free("") as Exposed }, [])
          : copyAll(result);
      if (node === unweakened)
        written.set(made, [
          ...bracketed(storedValue(node, paper), UNMARKED),
          { text: `[shift ${under}]`, role: "pending" },
        ]);
      else if (isWaiting)
        written.set(made, [
          ...bracketed(node, { ...UNMARKED, targets: paper.shot.targets }),
          { text: `[${sigma(under)}]`, role: "pending" },
        ]);
      const kind = reached.has(node) ? fateOf(node, paper, notation)?.kind : undefined;
      const target = TARGETS.find((one) => one === kind);
      zones.set(made, [
        ...(node === current.node && current.kind !== "finish" ? (["redex"] as const) : []),
        ...(target ? [`new-${target}` as const] : []),
      ]);
      return made;
    },
  );
  return segmentsOf(root, { ...UNMARKED, zones, written }, notation);
}

export interface Walked {
  readonly walk: Walk;
  readonly move: Move;
  /** How a node of the substitution tree looks at this move. */
  extras(node: Outline): Partial<TreeNode>;
}

export function walkTo(paper: Paper, wanted: number, notation: Notation): Walked {
  const moves = movesOf(paper);
  const at = Math.min(wanted, moves.length - 1);
  const progress = progressOf(moves, at);
  const { current, reached, unweakened } = progress;
  return {
    move: current,
    walk: {
      move: at,
      count: moves.length,
      sentence: sentenceOf(current, paper, notation),
      segments: termSoFar(paper, progress, notation),
      carried: sigma((paper.arrivals.get(current.node) as Arrival).under),
    },
    extras(node) {
      const isCurrent = node === current.node && current.kind !== "build" && current.kind !== "finish";
      const fate = fateOf(node, paper, notation);
      const stage = isCurrent ? "current" : reached.has(node) ? "passed" : "waiting";
      const label = node === unweakened ? clip(brief(storedValue(node, paper), notation), 16) : undefined;
      return { stage, fate: fate && label ? { ...fate, label, note: "" } : fate };
    },
  };
}
