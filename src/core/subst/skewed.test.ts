import fc from "fast-check";
import { expect, test } from "vitest";
import { app, free, lam, variable } from "../term/term.ts";
import { engineKey, SEED } from "../testing/arbitrary.ts";
import { apply, cons, id, shift, skip, substitute, up } from "./operations.ts";

function weaken(k, term, cutoff = 0) {
  if (term.kind === "var") return term.index < cutoff ? term : variable(term.index + k);
  if (term.kind === "app") return app(weaken(k, term.fn, cutoff), weaken(k, term.arg, cutoff));
  return term.kind === "lam" ? lam("", weaken(k, term.body, cutoff + 1)) : term;
}

const entry = fc.oneof(
  fc.nat(3).map(variable),
  fc.nat(5).map((n) => lam("", app(variable(0), variable(n)))),
  fc.constant(free("a")),
);
const operation = fc.oneof(fc.tuple(fc.constant("cons"), entry), fc.tuple(fc.constantFrom("skip", "up"), fc.nat(3)));

const REFERENCE = {
  cons: (term, f) => (i) => (i === 0 ? term : f(i - 1)),
  skip: (k, f) => (i) => weaken(k, f(i)),
  up: (k, f) => (i) => (i < k ? variable(i) : weaken(k, f(i - k))),
};

function measure(tree) {
  if (!tree) return { size: 0, total: 0 };
  const [left, right] = [measure(tree.left), measure(tree.right)];
  expect(left.size).toBe(right.size);
  expect(tree.total).toBe(tree.offset + left.total + right.total);
  return { size: 1 + 2 * left.size, total: tree.total };
}

test("skewed lists agree with plain functions, and keep their shape and totals", () => {
  fc.assert(
    fc.property(fc.nat(3), fc.array(operation, { maxLength: 40, size: "max" }), (k, operations) => {
      let subst = shift(k);
      let reference = (i) => variable(i + k);
      for (const [name, operand] of operations) {
        subst = { cons, skip, up }[name](operand, subst);
        reference = REFERENCE[name](operand, reference);
      }
      for (let i = 0; i < 70; i++) expect(engineKey(apply(subst, i))).toBe(engineKey(reference(i)));
      for (let cell = subst, at = 0; cell.tree; cell = cell.rest, at++) {
        expect(measure(cell.tree).size).toBe(cell.size);
        if (cell.rest.tree) expect(cell.rest.size).toBeGreaterThanOrEqual(cell.size + (at === 0 ? 0 : 1));
      }
    }),
    { ...SEED, numRuns: 300 },
  );
});

test("substitution lifts under a binder and shares closed subterms", () => {
  const closed = lam("", variable(0));
  const result = substitute(cons(variable(5), id()), app(lam("", app(variable(1), variable(2))), closed));
  expect(engineKey(result.fn)).toBe(engineKey(lam("", app(variable(6), variable(1)))));
  expect(result.arg).toBe(closed);
});
