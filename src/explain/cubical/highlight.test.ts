import { expect, test } from "vitest";
import { highlights } from "./highlight.ts";

test("every declared name is marked, a type's first constructor too, and no use is", () => {
  const text = "inductive Seq (A : U) := end | more (x : A) (xs : Seq A);\nnone : Seq U := end;";
  const declared = highlights(text, { from: 0, to: text.length }).filter(({ role }) => role === "definition");
  expect(declared.map(({ from, to }) => text.slice(from, to))).toEqual(["Seq", "end", "more", "none"]);
});
