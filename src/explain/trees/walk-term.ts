// The body in the middle of a walk: finished parts as they will be, and the rest as `e[σ]`.

import { expose } from "../../core/subst/delay.ts";
import type { Notation } from "../../core/syntax/notation.ts";
import type { Outline } from "../../core/syntax/outline.ts";
import { fold } from "../../core/term/recursion.ts";
import { free } from "../../core/term/term.ts";
import { type Marks, segmentsOf, UNMARKED } from "../rows/segments.ts";
import type { Segment, Zone } from "../views.ts";
import { fateOf, type Paper } from "./paper.ts";
import type { Progress } from "./walk-moves.ts";
import { arrivalAt, resultAt, sigma, storedValue } from "./walk-paper.ts";

/** Stands where a pending part is written. The printer puts no brackets round a name. */
const PLACEHOLDER = expose(free(""));

/** A node like `model`, which becomes the parent of `children`. */
function copyNode(model: Outline, children: Outline[] | undefined): Outline {
  const copy: Outline = { ...model, children, parent: undefined };
  for (const child of children ?? []) Object.assign(child, { parent: copy });
  return copy;
}

function copyTree(root: Outline): Outline {
  return fold<Outline, Outline>(
    root,
    ({ children }) => children ?? [],
    (model, children) => copyNode(model, model.children && children),
  );
}

/** `node[subst]`. */
function closureText(node: Outline, subst: string, marks: Marks, notation: Notation): Segment[] {
  const segments = segmentsOf(node, marks, notation);
  const operand: Segment[] = node.children?.length
    ? [{ text: "(", role: "plain" }, ...segments, { text: ")", role: "plain" }]
    : segments;
  return [...operand, { text: `[${subst}]`, role: "pending" }];
}

/** How a node of the body is written while work on it is pending; else undefined. */
function pendingText(node: Outline, paper: Paper, progress: Progress, notation: Notation): Segment[] | undefined {
  const { under } = arrivalAt(node, paper);
  if (node === progress.unweakened) return closureText(storedValue(node, paper), `shift ${under}`, UNMARKED, notation);
  if (progress.reached.has(node)) return undefined;
  return closureText(node, sigma(under), { ...UNMARKED, targets: paper.shot.targets }, notation);
}

function zonesOf(node: Outline, paper: Paper, { current, reached }: Progress, notation: Notation): Zone[] {
  const zones: Zone[] = [];
  if (node === current.node && current.kind !== "finish") zones.push("redex");
  const fate = reached.has(node) ? fateOf(node, paper, notation) : undefined;
  if (fate?.kind === "argument" || fate?.kind === "second") zones.push(`new-${fate.kind}`);
  return zones;
}

export function termSoFar(paper: Paper, progress: Progress, notation: Notation): Segment[] {
  const { entered } = progress;
  const zones = new Map<Outline, Zone[]>();
  const written = new Map<Outline, readonly Segment[]>();

  function shownFor(node: Outline, children: Outline[]): Outline {
    const result = resultAt(node, paper);
    if (entered.has(node)) return copyNode(result, children);
    const pending = pendingText(node, paper, progress, notation);
    if (!pending) return copyTree(result);
    const placeholder = copyNode({ ...result, term: PLACEHOLDER }, []);
    written.set(placeholder, pending);
    return placeholder;
  }

  const root = fold<Outline, Outline>(
    paper.body,
    (node) => (entered.has(node) ? (node.children ?? []) : []),
    (node, children) => {
      const shown = shownFor(node, children);
      zones.set(shown, zonesOf(node, paper, progress, notation));
      return shown;
    },
  );
  return segmentsOf(root, { ...UNMARKED, zones, written }, notation);
}
