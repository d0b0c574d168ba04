// Puts into words where two terms first differ.
import { nameVariables } from "../syntax/naming.ts";
import { nodesOf, type Outline, outline, reach } from "../syntax/outline.ts";
import { type Piece, piecesOf } from "../syntax/print.ts";
import type { Binders } from "../term/scope.ts";
import { namesBound, withChildren } from "../term/shape.ts";
import { pair, type Term } from "../term/term.ts";
import { type Context, innermost, SHOWN_CONTEXT } from "./context.ts";
import type { Evaluator } from "./evaluator.ts";
import { ELLIPSIS } from "./excerpt.ts";
import { glimpse } from "./glimpse.ts";
import type { Value } from "./value.ts";

/** One side's text. The three parts, joined, read as a term. */
export interface Divergence {
  readonly before: string;
  readonly differing: string;
  readonly after: string;
}

export interface Difference {
  readonly status: "different";
  readonly left: Divergence;
  readonly right: Divergence;
}

interface Place {
  readonly depth: number;
  readonly binders: Binders;
  readonly context: Context | undefined;
}

const DIFFERING_NODES = 24;
const SIBLING_NODES = 7;

function plug(evaluator: Evaluator, { form, slot, parts, depth }: Context, inner: Term): Term {
  const children = parts.map((part, at) => {
    if (at < slot) return glimpse(evaluator, part, depth + namesBound(form, at).length, SIBLING_NODES);
    return at === slot ? inner : ELLIPSIS;
  });
  return withChildren(form, children);
}

/** Prints `root` with `side` in place of `hole`. */
function textOf(root: Outline, hole: Outline, side: Outline, isCut: boolean): Divergence {
  const filled: Outline = { ...side, parent: hole.parent, binds: hole.binds };
  if (hole.parent) hole.parent.children = hole.parent.children?.with(hole.slot, filled);
  const inside = new Set([filled, ...nodesOf(side)]);
  const pieces = [...piecesOf(hole.parent ? root : filled, "named")];
  const isInside = ({ node }: Piece): boolean => inside.has(node);
  const [from, to] = [pieces.findIndex(isInside), pieces.findLastIndex(isInside) + 1];
  const texts = pieces.map(({ text }) => text);
  return {
    before: (isCut ? "… (" : "") + texts.slice(0, from).join(""),
    differing: texts.slice(from, to).join(""),
    after: texts.slice(to).join("") + (isCut ? ") …" : ""),
  };
}

export function differenceOf(evaluator: Evaluator, a: Value, b: Value, place: Place): Difference {
  const show = (value: Value): Term => glimpse(evaluator, value, place.depth, DIFFERING_NODES);
  // Both sides are named in one term, so that a binder renamed for the sake of one is renamed in both.
  let both: Term = pair(show(a), show(b));
  let outside = place.binders;
  let context = innermost(place.context, SHOWN_CONTEXT);
  const path: number[] = [];
  for (; typeof context === "object"; context = context.outer) {
    both = plug(evaluator, context, both);
    outside = context.binders;
    path.unshift(context.slot);
  }
  const root = nameVariables(outline(both, Infinity), outside);
  const hole = reach(root, path) as Outline;
  const [left, right] = hole.children as [Outline, Outline];
  const isCut = context === "cut";
  return { status: "different", left: textOf(root, hole, left, isCut), right: textOf(root, hole, right, isCut) };
}
