import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../reduce/run.ts";
import { anyTerms, engineTerm, SEED } from "./arbitrary.ts";
import { sizeOf } from "./textbook.ts";

// The property tests mean little if their terms are tiny, or stop at once.
test("random terms are large enough, and take enough steps", () => {
  const terms = fc.sample(anyTerms, { ...SEED, numRuns: 500 });
  const share = (holds) => terms.filter(holds).length / terms.length;
  const steps = (term) => run(engineTerm(term), { strategy: "normal", maxSteps: 30 }).steps;
  expect(share((term) => sizeOf(term) >= 20)).toBeGreaterThan(0.5);
  expect(share((term) => steps(term) >= 5)).toBeGreaterThan(0.3);
});
