import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

function check(files) {
  const root = mkdtempSync(join(tmpdir(), "imports-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  const { status, stdout } = spawnSync(process.execPath, [".ci/imports.mjs", root], { encoding: "utf8" });
  rmSync(root, { recursive: true });
  return [status, stdout];
}

test.each([
  'import type { A } from "../explain/a.ts";',
  'export { a } from "../explain/a.ts";',
  'const name = "λ…"; await import("../explain/a.ts");',
])("the grain is kept against %s", (text) => {
  expect(check({ "core/b.ts": text })).toEqual([1, "Against the grain: core/b.ts imports explain/a.ts\n"]);
});

test("a circle is found between folders, though no two files make one", () => {
  const [status, report] = check({
    "app/features/a/one.ts": 'import "../b/one.ts";',
    "app/features/b/two.ts": 'import "../a/two.ts";',
  });
  expect([status, report]).toEqual([1, expect.stringContaining("A circle through app/features/a")]);
});

test("files of one folder may call each other", () => {
  expect(check({ "core/x/a.ts": 'import "./b.ts";', "core/x/b.ts": 'import "./a.ts";' })[0]).toBe(0);
});
