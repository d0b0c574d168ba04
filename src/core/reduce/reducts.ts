// Every step that a settled term can take, wherever its redex is.
import { LIMITS } from "../limits.ts";
import { settle } from "../subst/delay.ts";
import { childrenOf, settledChildren, withChildren } from "../term/shape.ts";
import { type Exposed, NORMAL } from "../term/term.ts";
import { type Contraction, contractionOf, contractum, type Path } from "./rules.ts";

export interface Place {
  readonly node: Exposed;
  readonly slot: number;
  readonly parent: Place | undefined;
}

const placesBelow = (parent: Place): Place[] =>
  settledChildren(parent.node).map((node, slot) => ({ node, slot, parent }));

/** The places in a term, leftmost outermost first, except those inside a node that `skips`. */
export function* placesIn(term: Exposed, skips?: (node: Exposed) => boolean): Generator<Place> {
  const waiting: Place[] = [{ node: term, slot: 0, parent: undefined }];
  for (let place = waiting.pop(); place; place = waiting.pop()) {
    if (skips?.(place.node)) continue;
    waiting.push(...placesBelow(place).reverse());
    yield place;
  }
}

export function pathOf(place: Place): Path {
  const path: number[] = [];
  for (let at = place; at.parent; at = at.parent) path.push(at.slot);
  return path.reverse();
}

export function placeAt(term: Exposed, path: Path): Place {
  return path.reduce((parent: Place, slot) => placesBelow(parent)[slot] as Place, {
    node: term,
    slot: 0,
    parent: undefined,
  });
}

export const subtermAt = (term: Exposed, path: Path): Exposed => placeAt(term, path).node;

/** The whole term, with `node` in this place. */
export function replaced(place: Place, node: Exposed): Exposed {
  let result = node;
  for (let at = place; at.parent; at = at.parent)
    result = withChildren(at.parent.node, childrenOf(at.parent.node).with(at.slot, result));
  return result;
}

export const replacedAt = (term: Exposed, path: Path, node: Exposed): Exposed => replaced(placeAt(term, path), node);

export interface Stepping {
  /** The step that a node takes, if any. By default that is any but η. */
  readonly rule?: (node: Exposed) => Contraction | undefined;
  readonly maxNodes?: number;
}

/** Each redex, with a function that makes the term after it is reduced. */
export function* reductsOf(
  term: Exposed,
  { rule, maxNodes = LIMITS.substitutedNodes }: Stepping = {},
): Generator<[reduct: () => Exposed, place: Place]> {
  const isQuiet = (node: Exposed): boolean => !rule && node.kind !== "def" && (node.traits & NORMAL) !== 0;
  for (const place of placesIn(term, isQuiet)) {
    const contraction = (rule ?? contractionOf)(place.node);
    if (contraction) yield [() => replaced(place, settle(contractum(contraction), maxNodes)), place];
  }
}
