// Substitutions as the expressions that built them: Id, Shift, Cons, Skip, Up and Compose. Every
// operation is O(1), composition included, and a lookup pays by interpreting the expression.
import type { Probe, Representation, Subst } from "../term/substitution.ts";
import { delayed, type Term, variable } from "../term/term.ts";
import { ANY_SIZE, delay, environmentOf, weakenLater } from "./delay.ts";
import type { Form } from "./form.ts";
import { extendsShift } from "./laws.ts";

export class Composable implements Subst {
  readonly representation: Representation = composable;
  readonly shiftAmount: number;
  readonly form: Form<Composable>;

  constructor(form: Form<Composable>) {
    this.form = form;
    this.shiftAmount = form.kind === "shift" ? form.k : -1;
  }

  lookup(index: number, probe?: Probe): Term {
    /** The second halves of the compositions entered, each with the offset gathered before it. */
    const waiting: { second: Composable; offset: number }[] = [];
    let [cell, i, offset]: [Composable, number, number] = [this, index, 0];
    for (;;) {
      const { form } = cell;
      if (form.kind === "shift" || form.kind === "skip" || (form.kind === "up" && i >= form.k)) offset += form.k;
      probe?.visit(cell, offset);
      if (form.kind === "compose") {
        waiting.push({ second: form.second, offset });
        offset = 0;
      } else if (form.kind === "shift" || (form.kind === "up" && i < form.k) || (form.kind === "cons" && i === 0)) {
        let found = form.kind === "cons" ? weakenLater(offset, form.term, composable, probe) : variable(i + offset);
        let next = waiting.pop();
        for (; next && found.kind !== "var"; next = waiting.pop()) {
          found = weakenLater(next.offset, under(found, next.second), composable, probe);
        }
        if (!next || found.kind !== "var") return found;
        [cell, i, offset] = [next.second, found.index, next.offset];
        continue;
      } else if (form.kind !== "skip") {
        i -= form.kind === "cons" ? 1 : form.k;
      }
      cell = form.rest;
    }
  }

  cons(term: Term): Composable {
    return extendsShift(term, this) ? shift(this.shiftAmount - 1) : new Composable({ kind: "cons", term, rest: this });
  }

  skip(k: number): Composable {
    if (this.shiftAmount >= 0) return shift(this.shiftAmount + k);
    return k === 0 ? this : new Composable({ kind: "skip", k, rest: this });
  }

  up(k: number): Composable {
    return k === 0 || this.shiftAmount === 0 ? this : new Composable({ kind: "up", k, rest: this });
  }

  compose(second: Composable): Composable {
    if (this.shiftAmount === 0) return second;
    return second.shiftAmount >= 0
      ? this.skip(second.shiftAmount)
      : new Composable({ kind: "compose", rest: this, second });
  }
}

/** `term[subst]`. A closure under a substitution composes the two, so nothing here recurses. */
function under(term: Term, subst: Composable): Term {
  const composes = term.kind === "delayed" && term.bound > 0 && term.subst instanceof Composable;
  return composes ? delayed(term.term, environmentOf(term).compose(subst), 0, ANY_SIZE) : delay(term, subst, ANY_SIZE);
}

function shift(k: number): Composable {
  return new Composable({ kind: "shift", k });
}

export const composable: Representation = { shift };
