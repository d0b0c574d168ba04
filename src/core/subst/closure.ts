// Substitutions as plain functions: the reference that the others must agree with. A lookup calls
// through every operation that built the substitution, and weakens again at each `skip` and `up`.
import { formatCount, LIMITS, LimitError } from "../limits.ts";
import type { Probe, Representation, Subst } from "../term/substitution.ts";
import { type Term, variable } from "../term/term.ts";
import { substituteNow, weakenLater } from "./delay.ts";
import type { Form } from "./form.ts";

type Lookup = (index: number, probe?: Probe) => Term;

/** Substituting into a term puts about this many calls on the stack before the next lookup. */
const SUBSTITUTION_CALLS = 8;

export class Closure implements Subst {
  readonly representation: Representation = closure;
  readonly shiftAmount: number;
  readonly lookup: Lookup;
  /** What the function has captured. Only pictures read this. */
  readonly form: Form<Closure>;
  private readonly depth: number;

  constructor(form: Form<Closure>, depth: number, lookup: Lookup) {
    if (depth > LIMITS.closureDepth) {
      const limit = formatCount(LIMITS.closureDepth);
      throw new LimitError(`The closure representation stops at ${limit} nested calls. Choose skewed for this one.`);
    }
    this.form = form;
    this.depth = depth;
    this.lookup = lookup;
    this.shiftAmount = form.kind === "shift" ? form.k : -1;
  }

  cons(term: Term): Closure {
    const self: Closure = new Closure({ kind: "cons", term, rest: this }, this.depth + 1, (i, probe) => {
      probe?.visit(self, 0);
      return i === 0 ? term : this.lookup(i - 1, probe);
    });
    return self;
  }

  skip(k: number): Closure {
    const self: Closure = new Closure({ kind: "skip", k, rest: this }, this.depth + 1, (i, probe) => {
      probe?.visit(self, 0);
      return weakenLater(k, this.lookup(i, probe), closure, probe);
    });
    return self;
  }

  up(k: number): Closure {
    const self: Closure = new Closure({ kind: "up", k, rest: this }, this.depth + 1, (i, probe) => {
      probe?.visit(self, 0);
      return i < k ? variable(i) : weakenLater(k, this.lookup(i - k, probe), closure, probe);
    });
    return self;
  }

  compose(second: Closure): Closure {
    const depth = Math.max(this.depth + 1, second.depth + SUBSTITUTION_CALLS);
    const self: Closure = new Closure({ kind: "compose", rest: this, second }, depth, (i, probe) => {
      probe?.visit(self, 0);
      const term = this.lookup(i, probe);
      return term.kind === "var" ? second.lookup(term.index, probe) : substituteNow(second, term);
    });
    return self;
  }
}

export const closure: Representation = {
  shift(k) {
    const self: Closure = new Closure({ kind: "shift", k }, 1, (i, probe) => {
      probe?.visit(self, 0);
      return variable(i + k);
    });
    return self;
  },
};
