// Substitutions as arrays of known length, one term for each variable in scope. A lookup is O(1)
// and never weakens; every other operation copies the array.
import { formatCount, LIMITS, LimitError } from "../limits.ts";
import type { Probe, Representation, Subst } from "../term/substitution.ts";
import { type Term, variable } from "../term/term.ts";
import { substituteNow, weakenLater } from "./delay.ts";
import { extendsShift } from "./laws.ts";

interface Vectors extends Representation {
  /** Throws if a vector may not be this long. */
  allow(length: number): void;
}

const variables = (first: number, count: number): Term[] =>
  Array.from({ length: count }, (_, i) => variable(first + i));

export class Vector implements Subst {
  readonly representation: Vectors;
  readonly entries: readonly Term[];
  readonly shiftAmount: number;

  constructor(representation: Vectors, entries: readonly Term[], shiftAmount: number) {
    this.representation = representation;
    this.entries = entries;
    this.shiftAmount = shiftAmount;
  }

  lookup(index: number, probe?: Probe): Term {
    const entry = this.entries[index];
    if (!entry) throw new RangeError(`Index ${index} is outside a vector of length ${this.entries.length}.`);
    probe?.visit(this, 0);
    return entry;
  }

  cons(term: Term): Vector {
    this.representation.allow(this.entries.length + 1);
    const shiftAmount = extendsShift(term, this) ? this.shiftAmount - 1 : -1;
    return new Vector(this.representation, [term].concat(this.entries), shiftAmount);
  }

  skip(k: number): Vector {
    const weakened = this.entries.map((entry) => weakenLater(k, entry, this.representation));
    return new Vector(this.representation, weakened, this.shiftAmount < 0 ? -1 : this.shiftAmount + k);
  }

  up(k: number): Vector {
    this.representation.allow(this.entries.length + k);
    const shiftAmount = k === 0 || this.shiftAmount === 0 ? this.shiftAmount : -1;
    return new Vector(this.representation, variables(0, k).concat(this.skip(k).entries), shiftAmount);
  }

  compose(second: Vector): Vector {
    const shiftAmount = this.shiftAmount < 0 || second.shiftAmount < 0 ? -1 : this.shiftAmount + second.shiftAmount;
    return new Vector(
      this.representation,
      this.entries.map((entry) => substituteNow(second, entry)),
      shiftAmount,
    );
  }
}

/** The machine keeps a copy for each binder it is under, so its memory is the square of this limit. */
export function vectorsUpTo(maxLength: number): Representation {
  const vectors: Vectors = {
    allow(length) {
      if (length <= maxLength) return;
      throw new LimitError(
        `The vector representation stops at ${formatCount(maxLength)} entries. Choose skewed for this one.`,
      );
    },
    shift(k, size) {
      vectors.allow(size);
      return new Vector(vectors, variables(k, size), k);
    },
  };
  return vectors;
}

export const vector: Representation = vectorsUpTo(LIMITS.vectorLength);
