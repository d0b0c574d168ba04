import fc from "fast-check";
import { expect, test } from "vitest";
import { sizeOf } from "../subst/size.ts";
import { readProgram } from "../syntax/program.ts";
import { anyTerms, engineKey, engineTerm, SEED } from "../testing/arbitrary.ts";
import { advance, runTo } from "./machine.ts";
import { start } from "./run.ts";

/** With fuel for one move at a time, the fast loops get none. */
const plainly = (state, step) => advance(state, step, 1);

/** Written out, an entry may be exponentially large. */
const keyOf = (term) => (sizeOf(term, 300) ? engineKey(term) : "large");
const treeOf = (tree) => tree && [tree.offset, tree.total, keyOf(tree.term), treeOf(tree.left), treeOf(tree.right)];
const listOf = (list) => (list.rest ? [[list.size, treeOf(list.tree)], ...listOf(list.rest)] : [list.shiftAmount]);

function listsOf({ phase, steps, betaSteps, depth, term, subst, stack }) {
  const lists = [phase, steps, betaSteps, depth, term.kind, listOf(subst)];
  for (let frame = stack; frame; frame = frame.parent) lists.push(listOf(frame.subst));
  return lists;
}

function expectSameLists(term, strategy, stops) {
  let [fast, plain] = [start(term, { strategy }), start(term, { strategy })];
  for (const step of stops) {
    [fast, plain] = [runTo(fast, step), runTo(plain, step, plainly)];
    expect(listsOf(fast)).toEqual(listsOf(plain));
  }
}

test.each(["normal", "cbn"])("%s: links give back the very skewed lists of the plain machine", (strategy) => {
  fc.assert(
    fc.property(anyTerms, fc.nat(6), (term, first) => expectSameLists(engineTerm(term), strategy, [first, 7, 12])),
    { ...SEED, numRuns: 1500 },
  );
});

test("so they do under binders, with offsets, and past the longest walk", () => {
  const names = Array.from({ length: 50 }, (_, at) => `x${at}`);
  const deep = `λa. (λ${names.join(" ")}. λb. x0 (x49 b) (λc. x1 (x20 c))) ${names.map(() => "(λy. (λz. z) a y)").join(" ")}`;
  for (const text of [deep, "pow 2 3", "λa. pred (mult 2 3) (λy. (λz. a z) y)"])
    for (let step = 1; step < 64; step++) expectSameLists(readProgram(text).terms[0], "normal", [step, step + 3]);
});
