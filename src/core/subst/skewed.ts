// Substitutions as skewed lists with offsets, after Pierre-Marie Pédrot's design for Rocq's kernel.
//
// The naive model. A substitution is a list of terms that ends in a shift. Write `t↑k` for `t` with
// `k` added to its free indices.
//
//   lookup i [t₀ … tₙ₋₁ | shift s]  =  tᵢ if i < n, else the variable i - n + s
//   cons t   [t₀ … tₙ₋₁ | shift s]  =  [t t₀ … tₙ₋₁ | shift s]
//   skip k   [t₀ … tₙ₋₁ | shift s]  =  [t₀↑k … tₙ₋₁↑k | shift (s + k)]
//
// There `skip` rewrites every entry, each time that a binder is entered, and `lookup` walks the list.
// So two things change. `skip` only notes an offset on the first entry, which counts for that entry
// and all that follows. And the entries are kept, in preorder, in binary trees along a spine.
//
// An example. `cons a (skip 1 (cons b (cons c (skip 2 (cons d id)))))` is stored as
//
//   [size 1, total 0] ─── [size 3, total 3] ─── shift 0
//           a                    b +1
//                               ╱ ╲
//                              c   d +2
//
// and stands for [a  b↑1  c↑1  d↑3 | shift 3]. To look up 3, pass over the first tree and add its
// total, 0; enter `b` and add 1; pass over the subtree `c` and add its total, 0; enter `d` and add 2.
//
// The invariant.
// - Every tree is perfect, so its size is 2ʰ - 1 for its height h.
// - Sizes grow along the spine, except that the first two may be equal.
// - A node's `total` is the sum of the offsets in its subtree, its own included.
// `cons` keeps this in O(1). If the first two trees are equal in size, they become the children of the
// new entry, in a tree no larger than the next. If not, the new entry is a tree by itself.
//
// Why lookup is logarithmic. After the first two, each tree is more than twice the one before, so n
// entries make O(log n) trees, each O(log n) high. A lookup goes along the spine and down one path.
// It needs the sum of all offsets before its entry, and `total` gives that for a whole tree at once.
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
