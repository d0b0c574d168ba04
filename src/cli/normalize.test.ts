import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

// These run the built program, which `npm test` makes first.
const normalize = (...args) =>
  spawnSync(process.execPath, ["--max-old-space-size=2048", "dist/cli.js", "normalize", ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });

test("normalize prints each normal form", () => {
  expect(normalize("-e", "plus 1 1; K a omega")).toMatchObject({ status: 0, stdout: "λf. λx. f (f x)\na\n" });
  expect(normalize("--summary", "-e", "2").stdout).toBe("done, size: 7\n");
});

test("normalize --json prints a line for each term, and exits with 1 if one is stuck", () => {
  const { stdout, stderr, status } = normalize("--json", "-e", "id x = x\nid id\n1 + true");
  const reason = "Stuck: + needs integers, but true is a boolean.";
  expect(stdout.trim().split("\n").map(JSON.parse)).toEqual([
    { status: "done", result: "λx. x", deBruijn: "λ. 0", size: 2, readsAs: ["id", "I"] },
    { status: "stuck", result: "…", deBruijn: "…", size: null, readsAs: [], reason },
  ]);
  expect([status, stderr]).toEqual([1, `-e:3:1: ${reason}\n`]);
});

test("normalize stops at --max-steps", () => {
  const { stdout, status } = normalize("--json", "--summary", "--max-steps", "50", "-e", "omega");
  const reason = "Stopped at the limit of 50 steps.";
  expect([status, JSON.parse(stdout)]).toEqual([1, { status: "limit", size: null, readsAs: [], reason }]);
});

test("a term that keeps growing ends within a 2 GB heap, whatever the step limit", () => {
  const { stderr, status } = normalize("--max-steps", "1e12", "-e", "(fix f x. f (x, x)) ()");
  expect([status, stderr]).toEqual([1, expect.stringContaining("in memory")]);
});

test("normalize refuses what it cannot read", () => {
  expect(normalize("-e", "λx. x)")).toMatchObject({ status: 2, stdout: "" });
});
