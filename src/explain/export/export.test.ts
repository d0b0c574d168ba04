import { expect, test } from "vitest";
import { runTo } from "../../core/reduce/machine.ts";
import { start } from "../../core/reduce/run.ts";
import { parse } from "../../core/syntax/text.ts";
import { latexName, latexType } from "./latex.ts";
import { lineOf, writeTrace } from "./trace.ts";

const line = (text) => lineOf(runTo(start(parse(text)[0], {}), 0));

test.each([
  ["x", "{x}"],
  ["a_b", "\\mathit{a\\_b}"],
  ["α", "{\\alpha }"],
  ["x₁'", "{x}_{1}'"],
  ["x'₁'", "{x}'{}_{1}{}'"],
  ["é日", "\\mathit{\\mbox{\\itshape é}\\mbox{\\tiny U+65E5}}"],
])("the name %s is %s in LaTeX", (name, latex) => {
  expect(latexName(name)).toBe(latex);
});

test("LaTeX underlines the redex, and sets types", () => {
  expect(writeTrace([line("g (if true then 1 else 2)")], "latex", "named")).toBe(
    "\\[ {g}\\;(\\underline{\\mathsf{if}\\;\\mathsf{true}\\;\\mathsf{then}\\;1\\;\\mathsf{else}\\;2}) \\]\n",
  );
  expect(latexType("a1 * Int")).toBe("{a}_{1}\\,\\times \\,\\mathsf{Int}");
});

test("Markdown keeps a term from becoming markup or ending its cell", () => {
  const text = writeTrace([line("match s with inl _a_ -> _a_ * 2 | inr b -> b < 1")], "markdown", "named");
  expect(text.replace(/^<code>|<\/code>\n$/g, "")).not.toMatch(/[<>*_|]/);
});

test("a term too large to export is refused, not cut", () => {
  expect(() => line(`f ${"x ".repeat(3000)}`)).toThrow("too many to export");
});
