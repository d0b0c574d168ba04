import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_VIEW, PICTURES } from "../core/link/view.ts";
import { run } from "../core/reduce/run.ts";
import { STRATEGY_NAMES } from "../core/reduce/strategy.ts";
import { NOTATIONS } from "../core/syntax/notation.ts";
import { printTerm } from "../core/syntax/print.ts";
import { anyTerms, engineTerm, PREAMBLE, SEED } from "../core/testing/arbitrary.ts";
import { sourceOf } from "../core/testing/textbook.ts";
import { Engine } from "./engine.ts";

const textOf = (segments) => segments.map((part) => part.text ?? textOf(part.parts)).join("");
const inZone = (segments, zone) =>
  segments.flatMap((part) => (part.zone === zone ? [textOf(part.parts)] : inZone(part.parts ?? [], zone)));

function loaded(view) {
  const engine = new Engine();
  expect(engine.load({ ...DEFAULT_VIEW, ...view }).problem).toBeUndefined();
  return engine;
}

function reach(engine, step) {
  let progress = engine.seek(step);
  while (!progress.ended && progress.known < step) progress = engine.seek(step);
  return Math.min(step, progress.known);
}

function rowAt(view, step) {
  const engine = loaded(view);
  return engine.rows([{ step: reach(engine, step), opened: [] }])[0];
}

test("every step of any term has a row with its text, and every picture", () => {
  const settings = fc.record({ strategy: fc.constantFrom(...STRATEGY_NAMES), notation: fc.constantFrom(...NOTATIONS) });
  fc.assert(
    fc.property(anyTerms, settings, fc.array(fc.nat(1), { maxLength: 3 }), (input, { strategy, notation }, node) => {
      const engine = loaded({ program: PREAMBLE + sourceOf(input), mode: "applied", strategy, notation });
      for (let step = reach(engine, 6); step >= 0; step--) {
        const text = textOf(engine.rows([{ step, opened: [] }])[0].segments);
        const { term } = run(engineTerm(input, { bindTwo: notation === "recursive" }), { strategy, maxSteps: step });
        if (!text.includes("…")) expect(text).toBe(printTerm(term, { notation }));
        for (const picture of PICTURES) {
          const moment = engine.moment({
            ...DEFAULT_VIEW,
            step,
            picture,
            node,
            lookup: step % 2 ? step : null,
            opened: [],
          });
          expect(JSON.stringify(moment)).not.toMatch(/undefined|NaN/);
        }
      }
    }),
    { ...SEED, numRuns: 300 },
  );
});

test("the copies of both values are marked, under binders too", () => {
  const { segments } = rowAt({ program: "match (a, b c) with (x, y) -> λz. x y z y" }, 1);
  expect([inZone(segments, "new-argument"), inZone(segments, "new-second")]).toEqual([["b c", "b c"], ["a"]]);
});

test.each([
  ["(λx. y) z", "`x` is not used, so `z` is dropped."],
  ["(λx y. x) y", "`x` becomes `y`; the binder `y` is renamed `y'`, or it would capture the other `y`."],
  [
    "k = λx. (λz. z) y\nλy. k",
    "`k` is replaced by its definition; the binder `y` is renamed `y'`, or it would capture the other `y`.",
  ],
  ["if true then a else b", "The test is `true`, so the `then` branch is kept."],
  ["(fix f x. f x) a", "`x` becomes `a`, and `f` becomes the function itself."],
])("the first step of %j is told", (program, sentence) => {
  expect(rowAt({ program, strategy: "normal" }, 1).sentence).toBe(sentence);
});

test("a renaming is told once, at the step that forces it", () => {
  expect(rowAt({ program: "(λx y. I x) y", strategy: "normal" }, 2).sentence).not.toContain("renamed");
});

test("views stay small when the term is exponentially large, or the list is long", () => {
  const doubling = `let x = λy. y in ${"let x = λy. x x in ".repeat(200)}x`;
  const binders = `(λa. ${"λx. ".repeat(50_000)}(λy. y a) x) z`;
  for (const [program, strategy, target] of [
    [doubling, "cbv", 200],
    [binders, "normal", 1],
  ]) {
    const engine = loaded({ program, strategy });
    const step = reach(engine, target);
    const views = [
      engine.rows([{ step, opened: [] }]),
      ...PICTURES.map((picture) => engine.moment({ ...DEFAULT_VIEW, step, picture, opened: [] })),
    ];
    expect(JSON.stringify(views).length).toBeLessThan(100_000);
  }
});

test("what was substituted is marked deep in a long run too", () => {
  expect(inZone(rowAt({ program: "(λx. x x x) (λx. x x x)" }, 4096).segments, "new-argument")).toHaveLength(3);
});
