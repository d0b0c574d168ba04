// The machine's stack: the term around the focus, innermost node first.
import { delayChild } from "../subst/delay.ts";
import { actsOn } from "../term/families.ts";
import { childrenOf, withChildren } from "../term/shape.ts";
import type { Subst } from "../term/substitution.ts";
import type { Exposed, Term } from "../term/term.ts";

/** `node[subst]` with a hole at child `slot`. */
export class Frame {
  declare readonly node: Exposed;
  declare readonly subst: Subst;
  declare readonly slot: number;
  /** Children 0 and 1, once they have been reduced. */
  declare readonly first: Term | undefined;
  declare readonly second: Term | undefined;
  declare readonly parent: Frame | undefined;

  constructor(node: Exposed, subst: Subst, slot: number, parent: Frame | undefined, first?: Term, second?: Term) {
    this.node = node;
    this.subst = subst;
    this.slot = slot;
    this.first = first;
    this.second = second;
    this.parent = parent;
  }

  withFirst(first: Term): Frame {
    return new Frame(this.node, this.subst, this.slot, this.parent, first);
  }
}

/** Fills the hole. `size` is the size of the scope around the frame's node. */
export function plug({ node, subst, slot, first, second }: Frame, filling: Term, size: number): Exposed {
  const children = childrenOf(node).map((child, at) =>
    at === slot
      ? filling
      : ((at === 0 ? first : at === 1 ? second : undefined) ?? delayChild(node, child, at, subst, size)),
  );
  return withChildren(node, children);
}

/** Whether the frame's node acts on what fills the hole, as soon as its root is known. */
export function eliminates(context: Frame | undefined): boolean {
  return context !== undefined && actsOn(context.node, context.slot);
}

/** The child slots from the root down to the innermost hole. */
export function slotsTo(innermost: Frame | undefined): number[] {
  const slots: number[] = [];
  for (let frame = innermost; frame; frame = frame.parent) slots.push(frame.slot);
  return slots.reverse();
}
