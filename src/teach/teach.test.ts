import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { STRATEGY_NAMES } from "../core/reduce/strategy.ts";
import { printTerm } from "../core/syntax/print.ts";
import { anyTerms, engineTerm, PREAMBLE, SEED } from "../core/testing/arbitrary.ts";
import * as textbook from "../core/testing/textbook.ts";
import { substitutionView } from "../explain/workbench/workbench.ts";
import { decodeView } from "../formats/link.ts";
import { DEFAULT_VIEW } from "../formats/view.ts";
import { glance } from "./lessons/glance.ts";
import { liveTermOf, taskOf } from "./lessons/lesson.ts";
import { exerciseFrom } from "./questions/definition.ts";
import { mark, question } from "./questions/questions.ts";
import { taskFor } from "./questions/task.ts";

const task = (kind, program, rest = {}) => ({
  ...taskFor({ ...DEFAULT_VIEW, strategy: "normal", program }),
  kind,
  ...rest,
});
const textIn = (segments) => segments.map((one) => one.text ?? textIn(one.parts)).join("");
const groupsIn = (segments) => segments.flatMap((one) => (one.parts ? [one, ...groupsIn(one.parts)] : []));

describe("mistakes", () => {
  const indices = { notation: "debruijn" };
  test.each([
    ["capture", "(λx. λy. x y) y", "λy. y y"],
    ["capture", "let x = y in λy. x", "λy. y"],
    ["shadowing", "(λx. x (λx. x)) a", "a (λx. a)"],
    ["missed", "(λx. x x x) a", "a x a"],
    ["other-redex", "(λx. x) ((λy. y y) a)", "(λx. x) (a a)"],
    ["several-steps", "(λx. λy. y x) a b", "b a"],
    ["grouping", "(λx. x x) a b", "a b (a b)"],
    ["long-body", "(λx. λy. x) a b", "λy. a b"],
    ["short-body", "(λx. λy. y x) a", "(λy. y) a"],
    ["unshifted", "λz. (λx. λy. x) z", "λ. λ. 0", indices],
    ["unshifted", "λz. (λx. z x) a", "λ. 1 a", indices],
    ["fix-binds-one", "λz. (λx. fix f y. f x) z", "λ. fix. 1 1", indices],
    ["unchanged", "(λx. x) a", "(λy. y) a"],
    ["finished", "λx. x", "x"],
  ])("%s: %s to %s", async (kind, program, text, rest) => {
    expect(await mark(task("next", program, rest), { text })).toMatchObject({ isRight: false, mistake: kind });
  });

  test("another strategy's redex names that strategy", async () => {
    const { message } = await mark(task("redex", "(λx. x) ((λy. y y) a)"), { path: [1] });
    expect(message).toContain("call by value and applicative order would take");
  });

  test("a term with a redex is not finished", async () => {
    expect((await mark(task("next", "λz. (λx. x) z"), { isFinished: true })).mistake).toBe("unfinished");
    expect((await mark(task("next", "λz. (λx. x) z", { strategy: "cbv" }), { isFinished: true })).isRight).toBe(true);
  });

  test.each([
    ["fix-binds-one", "λz. fix f x. f z", "λ. fix. 0 1"],
    ["counting", "λx y. x y", "λ. λ. 2 1"],
    ["counting", "λx y. x y", "λ. λ. 0 1"],
  ])("%s: %s as %s", async (kind, program, text) => {
    expect((await mark(task("toIndices", program), { text })).mistake).toBe(kind);
  });

  test.each([
    ["capture", "(λx. λy. x) y a", "a"],
    ["unfinished", "(λf. f a) (λx. x)", "(λx. x) a"],
    ["unfinished", "succ 2", "3"],
  ])("%s: the normal form of %s as %s", async (kind, program, text) => {
    expect((await mark(task("normal", program), { text })).mistake).toBe(kind);
  });

  test.each([
    ["x -> y -> x", "Right"],
    ["a -> a -> a", "more general one"],
    ["a -> b", "too general"],
    ["a -> b -> b", "does not have"],
  ])("the type %s for K", async (text, words) => {
    expect((await mark(task("type", "λx y. x"), { text })).message).toContain(words);
  });

  test("copying the question is no conversion", async () => {
    expect((await mark(task("toIndices", "λx. x"), { text: "λx. x" })).isRight).toBe(false);
    expect((await mark(task("toNames", "λx. x"), { text: "λ. 0" })).isRight).toBe(false);
  });

  test("otherwise the first difference is marked", async () => {
    const { segments } = await mark(task("next", "(λx. f x (g x)) a"), { text: "f a (h a)" });
    expect(groupsIn(segments).map(({ parts }) => textIn(parts))).toEqual(["h"]);
  });
});

describe.each(STRATEGY_NAMES)("against the textbook's %s", (strategy) => {
  const writtenOut = (term) =>
    term.tag === "def" ? writtenOut(term.value.body) : { ...term, kids: term.kids.map(writtenOut) };
  const small = anyTerms.filter((term) => textbook.sizeOf(term) < 100);

  test("a right answer is never refused, and a wrong one never accepted", async () => {
    let refused = 0;
    const property = fc.asyncProperty(
      small,
      small,
      fc.constantFrom("named", "debruijn"),
      async (term, other, notation) => {
        const asked = task("next", PREAMBLE + textbook.sourceOf(term), {
          strategy,
          notation,
          mode: "applied",
          from: "named",
        });
        const accepts = async (answer) => (await mark(asked, answer)).isRight;
        const written = (answer) => ({
          text: notation === "named" ? textbook.sourceOf(answer) : printTerm(engineTerm(answer), { notation }),
        });
        const step = textbook.STEPPERS[strategy](term);
        const next = step?.term;
        expect(await accepts({ isFinished: true })).toBe(!next);
        if (next) expect(await accepts(written(next))).toBe(true);
        for (const rival of STRATEGY_NAMES.map((name) => textbook.STEPPERS[name](term)).filter((one) => one?.term)) {
          expect((await mark({ ...asked, kind: "redex" }, { path: rival.path })).isRight).toBe(
            !!next && rival.path.join() === step.path.join(),
          );
        }
        const near = STRATEGY_NAMES.flatMap((name) =>
          [term, next ?? term].map((from) => textbook.STEPPERS[name](from)?.term),
        );
        for (const wrong of [term, other, ...near]) {
          if (!wrong || textbook.sizeOf(wrong) > 300) continue;
          if (next && textbook.keyOf(writtenOut(wrong)) === textbook.keyOf(writtenOut(next))) continue;
          expect(await accepts(written(wrong))).toBe(false);
          refused++;
        }
      },
    );
    await fc.assert(property, { ...SEED, numRuns: 60 });
    expect(refused).toBeGreaterThan(200);
  });
});

describe("definitions", () => {
  const double = task("define", "", {
    name: "double",
    equations: [
      ["double 0", "0"],
      ["double 3", "6"],
    ],
  });

  test.each(["λn. plus n n", "double n = mult 2 n", "double = λn f. n (λx. f (f x))"])("%s passes", async (text) => {
    expect((await mark(double, { text })).isRight).toBe(true);
  });

  test("the failing case comes ready to step", async () => {
    const { message, failingCase } = await mark(double, { text: "λn. mult n n" });
    expect(message).toBe("`double 3` should equal `6`, but gives `9`.");
    expect(decodeView(failingCase).program).toBe("double = λn. mult n n\n\ndouble 3\n");
  });

  test.each([
    ["λn. (λx. x x) (λx. x x)", "gave no answer"],
    ["λn. double n", "cannot use itself"],
    ["λn. a", "not bound"],
    ["λn. n + n", "integers"],
    ["", "Write one term"],
  ])("%s is refused", async (text, why) => {
    expect(await mark(double, { text })).toMatchObject({ isRight: false, message: expect.stringContaining(why) });
  });

  test("the link leaves out the author's own definition", async () => {
    const exercise = {
      ...DEFAULT_VIEW.exercise,
      kind: "define",
      name: "double",
      equations: [
        ["double two", "4"],
        ["", ""],
      ],
    };
    const { fragment, message } = await exerciseFrom({
      ...DEFAULT_VIEW,
      program: "two = 2\ndouble n = n + n\ndouble 4",
      exercise,
    });
    expect(message).toContain("It passes");
    expect(decodeView(fragment)).toMatchObject({ program: "two = 2\n", mode: "applied", screen: "exercise" });
    expect(await exerciseFrom({ ...DEFAULT_VIEW, exercise: { ...exercise, equations: [["double (", "4"]] } })).toEqual({
      message: expect.stringContaining("Equation 1"),
    });
  });
});

test("a term past the limit is refused", () => {
  expect(question(task("next", `${"λx. ".repeat(50_000)}x`)).refusal).toContain("400 nodes");
});

const folder = new URL("./lessons/", import.meta.url);

describe.each(readdirSync(folder).filter((file) => file.endsWith(".md")))("the lesson %s", (file) => {
  const text = readFileSync(new URL(file, folder), "utf8");
  const blocks = (kind) =>
    [...text.matchAll(new RegExp(`^\`\`\`${kind}\\n([^]*?)\\n\`\`\``, "gm"))].map(([, block]) => block);

  function answerTo(asked, written) {
    if (written === "finished") return { isFinished: true };
    if (asked.kind !== "redex") return { text: written };
    const picks = groupsIn(question(asked).segments);
    return { path: picks.find(({ parts }) => [written, `(${written})`].includes(textIn(parts))).pick.path };
  }

  test("has exercises, each of which takes its answer and refuses a wrong one", async () => {
    expect(blocks("exercise").length).toBeGreaterThan(1);
    for (const { task: asked, answer, wrong } of blocks("exercise").map(taskOf)) {
      expect(question(asked).refusal).toBeUndefined();
      expect(await mark(asked, answerTo(asked, answer)), answer).toMatchObject({ isRight: true });
      const marking = await mark(asked, answerTo(asked, wrong));
      expect([marking.isRight, marking.problem], wrong).toEqual([false, undefined]);
    }
  });

  test("has live terms that run", async () => {
    expect(blocks("term").length + blocks("cubical").length).toBeGreaterThan(0);
    for (const view of blocks("term").map(liveTermOf)) {
      if (view.screen === "workbench") expect(substitutionView(view.workbench).problem).toBeUndefined();
      else expect(textIn((await glance({ ...view, step: 1 })).segments)).not.toBe("");
    }
  });
});
