// The nodes of an equation's two types as a unifier really holds them.
import { preorder } from "../../core/term/recursion.ts";
import { constructed, isCompound, type Type } from "../../core/types/type.ts";
import type { Event } from "./recording.ts";
import type { Namer } from "./wording.ts";

const MAX_NODES = 70;

export interface HeapNode {
  readonly key: string;
  readonly label: string;
  readonly kind: "side" | "entry" | "variable" | "constructor" | "fold";
  /** It was built since the equation was set, so it is a copy. */
  readonly isCopy: boolean;
  readonly isCompared: boolean;
  /** Nodes that are drawn below it, and the keys of those that are drawn elsewhere already. */
  readonly children: HeapNode[];
  readonly links: string[];
}

/**
 * `builtBefore` is how many nodes there were when the equation was set. Unless `hasCells`, a variable points nowhere,
 * and its binding is an entry of θ.
 */
export function heapPicture(event: Event, builtBefore: number, nameOf: Namer, hasCells: boolean): HeapNode[] {
  const { equation, bindings } = event;
  if (!equation) return [];
  const compared: readonly Type[] = event.kind === "move" ? [event.move.left, event.move.right] : [];
  const make = (key: string, label: string, kind: HeapNode["kind"], type?: Type): HeapNode => ({
    ...{ key, label, kind, children: [], links: [] },
    isCopy: type !== undefined && isCompound(type) && type.id > builtBefore,
    isCompared: type !== undefined && (type.kind === "variable" || isCompound(type)) && compared.includes(type),
  });
  const sides = ["left", "right"].map((side) => make(side, side, "side"));
  const theta = make("θ", "θ", "side");
  const entered = new Set<Type>();
  const keys = new Map<Type, string>();
  let count = 0;

  const draw = (root: Type, top: HeapNode): void =>
    preorder<[Type, HeapNode, number]>([root, top, 0], ([type, parent, slot]) => {
      const known = keys.get(type);
      if (known) {
        parent.links.push(known);
        return [];
      }
      // A leaf is one object everywhere, but is drawn at each place to spare the eye.
      const key = isCompound(type) ? `node ${type.id}` : `${parent.key}.${slot}`;
      if (++count > MAX_NODES) {
        parent.children.push(make(`${parent.key}.${slot}`, "…", "fold"));
        return [];
      }
      const node =
        type.kind === "variable"
          ? make(key, nameOf(type), "variable", type)
          : make(key, constructed(type)[0], "constructor", type);
      parent.children.push(node);
      const bound = type.kind === "variable" && bindings(type);
      // A variable is drawn at each of its places, but its pointer only once.
      const isFirst = bound && entered.size < entered.add(type).size;
      if (isFirst && hasCells) waiting.push([bound, node]);
      else if (isFirst) {
        const entry = make(`entry ${type.id}`, `${node.label} ↦`, "entry");
        theta.children.push(entry);
        waiting.push([bound, entry]);
      }
      if (!isCompound(type)) return [];
      keys.set(type, key);
      return constructed(type)[1].map((part, at) => [part, node, at]);
    });

  // Bindings come last, so that each side keeps its own shape and they point into it.
  const waiting = [equation.expected, equation.actual].map((root, at): [Type, HeapNode] => [
    root,
    sides[at] as HeapNode,
  ]);
  for (const [root, top] of waiting) draw(root, top);
  return hasCells ? sides : [...sides, theta];
}
