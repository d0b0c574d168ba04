import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

test("a clone without its tools, as `npm install -g GIT-URL` makes, says how to install", () => {
  const cwd = mkdtempSync(join(tmpdir(), "betastep-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const path of ["package.json", ".ci"]) cpSync(path, join(cwd, path), { recursive: true });
  // The test runner's own PATH would lend it the tools.
  const env = { ...process.env, PATH: process.env.PATH.replaceAll("node_modules", "nowhere") };
  expect(spawnSync("npm run prepare", { cwd, env, shell: true, encoding: "utf8" })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("npm pack GIT-URL"),
  });
});
