// Substitutions as skewed lists with offsets, after Pierre-Marie Pédrot's design for Rocq's kernel.
//
// Invariant: the trees along the spine are complete and grow in size; only the first two may be
// equal. An entry is weakened by the sum of every offset up to and including its own, in preorder.
import type { Probe, Representation, Subst } from "../term/substitution.ts";
import { type Term, type Var, variable } from "../term/term.ts";
import { substituteNow, weakenLater } from "./delay.ts";
import { extendsShift, upByCons } from "./laws.ts";

export interface Tree {
  readonly offset: number;
  /** The sum of the offsets in this tree, so that a lookup can pass over it in O(1). */
  readonly total: number;
  readonly term: Term;
  readonly left: Tree | undefined;
  readonly right: Tree | undefined;
}

/** A cell of the spine. The last has no tree, and stands for `shift shiftAmount`. */
export class Skewed implements Subst {
  // `declare` keeps the compiler from initializing each field twice, which shows in the hot loop.
  declare readonly size: number;
  declare readonly tree: Tree | undefined;
  declare readonly rest: Skewed | undefined;
  declare readonly shiftAmount: number;

  constructor(size: number, tree: Tree | undefined, rest: Skewed | undefined, shiftAmount: number) {
    this.size = size;
    this.tree = tree;
    this.rest = rest;
    this.shiftAmount = shiftAmount;
  }

  get representation(): Representation {
    return skewed;
  }

  lookup(index: number, probe?: Probe): Term {
    let offset = 0;
    let remaining = index;
    let cell: Skewed = this;
    while (cell.tree !== undefined && remaining >= cell.size) {
      offset += cell.tree.total;
      probe?.visit(cell, offset);
      remaining -= cell.size;
      cell = cell.rest as Skewed;
    }
    let tree = cell.tree;
    if (tree === undefined) {
      probe?.visit(cell, offset + cell.shiftAmount);
      return variable(remaining + offset + cell.shiftAmount);
    }
    probe?.visit(cell, offset);
    for (let half = cell.size >> 1; ; half >>= 1) {
      offset += tree.offset;
      probe?.visit(tree, offset);
      if (remaining === 0) return offset === 0 ? tree.term : weakenLater(offset, tree.term, skewed, probe);
      const left = tree.left as Tree;
      if (remaining <= half) {
        remaining -= 1;
        tree = left;
      } else {
        remaining -= 1 + half;
        offset += left.total;
        tree = tree.right as Tree;
      }
    }
  }

  cons(term: Term): Skewed {
    const { size, tree: left, rest } = this;
    if (rest === undefined) {
      if (extendsShift(term, this)) return nil(this.shiftAmount - 1);
    } else if (size === rest.size) {
      const right = rest.tree as Tree;
      const total = (left as Tree).total + right.total;
      return new Skewed(2 * size + 1, { offset: 0, total, term, left, right }, rest.rest, -1);
    }
    return new Skewed(1, { offset: 0, total: 0, term, left: undefined, right: undefined }, this, -1);
  }

  /** O(1): the first tree's offset covers everything after it. */
  skip(k: number): Skewed {
    if (this.tree === undefined) return nil(this.shiftAmount + k);
    const { offset, total, term, left, right } = this.tree;
    return new Skewed(this.size, { offset: offset + k, total: total + k, term, left, right }, this.rest, -1);
  }

  up(k: number): Subst {
    return upByCons(k, this);
  }

  /** Where skewed lists lose: every entry must be rewritten. The final shift drops entries of `second`. */
  compose(second: Skewed): Skewed {
    const count = entryCount(this);
    let composed = drop((this.lookup(count) as Var).index, second);
    for (let index = count - 1; index >= 0; index--)
      composed = composed.cons(substituteNow(second, this.lookup(index)));
    return composed;
  }
}

export function entryCount(list: Skewed): number {
  let count = 0;
  for (let cell: Skewed | undefined = list; cell; cell = cell.rest) count += cell.size;
  return count;
}

/** The list without its first `count` entries, in O(log n): a tree is passed over, or split. */
function drop(count: number, list: Skewed): Skewed {
  let cell = list;
  let left = count;
  while (left > 0 && cell.tree) {
    const { size, tree, rest } = cell;
    if (left >= size) {
      cell = (rest as Skewed).skip(tree.total);
      left -= size;
    } else {
      cell = new Skewed(size >> 1, tree.left, new Skewed(size >> 1, tree.right, rest, -1), -1).skip(tree.offset);
      left -= 1;
    }
  }
  return cell.skip(left);
}

const identity = new Skewed(0, undefined, undefined, 0);

function nil(k: number): Skewed {
  return k === 0 ? identity : new Skewed(0, undefined, undefined, k);
}

export const skewed: Representation = { shift: nil };
