// Substitutions as linked lists with an offset before each entry and one at the end. An entry is
// weakened once, by the sum of the offsets up to it, but a lookup walks the list.
import type { Probe, Representation, Subst } from "../term/substitution.ts";
import { type Term, variable } from "../term/term.ts";
import { substituteNow, weakenLater } from "./delay.ts";
import { extendsShift, upByCons } from "./laws.ts";

/** The last cell has no term, and stands for `shift offset`. */
export class List implements Subst {
  readonly offset: number;
  readonly term: Term | undefined;
  readonly rest: List | undefined;

  constructor(offset: number, term?: Term, rest?: List) {
    this.offset = offset;
    this.term = term;
    this.rest = rest;
  }

  get representation(): Representation {
    return list;
  }

  get shiftAmount(): number {
    return this.rest ? -1 : this.offset;
  }

  lookup(index: number, probe?: Probe): Term {
    let offset = 0;
    for (let cell: List = this, i = index; ; cell = cell.rest, i--) {
      offset += cell.offset;
      probe?.visit(cell, offset);
      if (cell.rest === undefined) return variable(i + offset);
      if (i === 0) return weakenLater(offset, cell.term as Term, list, probe);
    }
  }

  cons(term: Term): List {
    return extendsShift(term, this) ? new List(this.offset - 1) : new List(0, term, this);
  }

  skip(k: number): List {
    return new List(this.offset + k, this.term, this.rest);
  }

  up(k: number): Subst {
    return upByCons(k, this);
  }

  /** Every entry must be rewritten, and the final shift drops entries of `second`. */
  compose(second: List): List {
    const entries: Term[] = [];
    let offset = this.offset;
    for (let cell: List = this; cell.rest; cell = cell.rest, offset += cell.offset) {
      entries.push(substituteNow(second, weakenLater(offset, cell.term as Term, list)));
    }
    let tail = second;
    for (; offset > 0 && tail.rest; offset--) tail = tail.rest.skip(tail.offset);
    return entries.reduceRight((rest, term) => rest.cons(term), tail.skip(offset));
  }
}

export const list: Representation = { shift: (k) => new List(k) };
