import fc from "fast-check";
import { expect, test } from "vitest";
import { app, fix, variable } from "../term/term.ts";
import { engineKey, SEED } from "../testing/arbitrary.ts";
import { cons, id, substitute } from "./operations.ts";
import { rename } from "./renaming.ts";
import {
  applyThinning,
  composeThinnings,
  digitsOfThinning,
  keptBy,
  skipThinning,
  thinningOf,
  upThinning,
} from "./thinning.ts";

const digits = fc.string({ unit: fc.constantFrom("0", "1"), maxLength: 200, size: "max" });
const positions = (text) => [...text].flatMap((digit, at) => (digit === "1" ? [at] : []));
const table = (thinning) => Array.from({ length: keptBy(thinning) }, (_, index) => applyThinning(thinning, index));

test("thinnings of up to 200 variables agree with lists of positions", () => {
  fc.assert(
    fc.property(digits, digits, fc.nat(70), (outer, noise, k) => {
      const inner = noise.padEnd(200, "1").slice(0, positions(outer).length);
      const [first, second] = [thinningOf(inner), thinningOf(outer)];
      expect(digitsOfThinning(second)).toBe(outer);
      expect(table(second)).toEqual(positions(outer));
      expect(table(composeThinnings(first, second))).toEqual(positions(inner).map((index) => positions(outer)[index]));
      expect(digitsOfThinning(upThinning(k, second))).toBe("1".repeat(k) + outer);
      expect(digitsOfThinning(skipThinning(k, second))).toBe("0".repeat(k) + outer);
    }),
    SEED,
  );
});

test("thinnings that do not fit are refused", () => {
  expect(() => composeThinnings(thinningOf("101"), thinningOf("0110"))).toThrow("must keep 3, not 2");
  expect(() => applyThinning(thinningOf("101"), 2)).toThrow(RangeError);
});

test("a renaming does what the substitution of its variables does", () => {
  fc.assert(
    fc.property(
      fc.array(fc.nat(9), { minLength: 4, maxLength: 4 }),
      fc.nat(5),
      fc.nat(3),
      (targets, inside, outside) => {
        const term = app(fix("", "", app(variable(inside), variable(1))), variable(outside));
        const subst = targets.reduceRight((rest, target) => cons(variable(target), rest), id());
        expect(engineKey(rename((index) => targets[index], term))).toBe(engineKey(substitute(subst, term)));
      },
    ),
    SEED,
  );
});
