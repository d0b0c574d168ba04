import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

const check = (input, ...args) =>
  spawnSync(process.execPath, ["dist/cli.js", "check", ...args], { encoding: "utf8", input });

test("homework gets a verdict and a line for each block, also after a file that is missing", () => {
  const { stdout, stderr, status } = check(
    "eval a : (\\x -> x) y =b> y\n\neval b : (\\x -> x) y\n  =b> z",
    "--json",
    "missing.lc",
    "-",
  );
  expect(stdout.trim().split("\n").map(JSON.parse)).toMatchObject([
    { file: "stdin", line: 1, name: "a", verdict: "ok" },
    { file: "stdin", line: 4, name: "b", verdict: "invalid" },
  ]);
  expect([status, stderr]).toEqual([2, "missing.lc: There is no such file.\n"]);
});

test("a cubical term's normal form is the last line", () => {
  const { stdout, status } = check("", "examples/winding.cctt", "--eval", "winding around⁻¹");
  expect([status, stdout.trim().split("\n").at(-1)]).toEqual([0, "negsuc zero"]);
});

test.each([
  ["a : U := ?goal;", 0, { verdict: "ok", holes: [{ line: 1, column: 10, name: "?goal", goal: "U" }] }],
  ["a : U := refl;", 1, { verdict: "ill-typed", error: { file: "stdin", line: 1, column: 10 } }],
  ["a : U := a; b : a := U;", 1, { verdict: "limit" }],
  ["a := (U;", 2, { verdict: "unreadable" }],
  ["import missing;", 2, { verdict: "unreadable" }],
])("%s exits with %i", (text, status, record) => {
  const found = check(text, "--cubical", "--json", "--max-moves", "1e5", "-");
  expect([found.status, JSON.parse(found.stdout)]).toMatchObject([status, record]);
});
