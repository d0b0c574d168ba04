import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";

const PRELUDE = `import { app, apply, compose, cons, fix, id, instantiate1, instantiate2, lam, shift, skip, substitute, up, variable, weaken, type Subst, type Succ, type Term, type Zero } from ${JSON.stringify(resolve("src/core/index.ts"))};
type One = Succ<Zero>; type Two = Succ<One>; declare const t0: Term<Zero>, t1: Term<One>, t2: Term<Two>, s10: Subst<One, Zero>;`;

// Each pair differs only in a scope.
const PAIRS = [
  ["variable<Two>(1)", "variable<Two>(2)"],
  ["app(t1, t1)", "app(t1, t0)"],
  ["lam<Zero>('x', t1)", "lam<Zero>('x', t2)"],
  ["fix<Zero>('f', 'x', t2)", "fix<Zero>('f', 'x', t1)"],
  ["weaken(1, t0) satisfies Term<One>", "weaken(1, t0) satisfies Term<Two>"],
  ["instantiate1(t1, t0)", "instantiate1(t2, t0)"],
  ["instantiate1(t2, t1) satisfies Term<One>", "instantiate1(t2, t1) satisfies Term<Zero>"],
  ["instantiate2(t2, t0, t0)", "instantiate2(t1, t0, t0)"],
  ["instantiate2(t2, t0, t0)", "instantiate2(t2, t0, t1)"],
  ["apply(s10, 0)", "apply(s10, 1)"],
  ["cons(t0, id<Zero>())", "cons(t1, id<Zero>())"],
  ["substitute(up(1, s10), t2)", "substitute(up(2, s10), t2)"],
  ["skip(2, s10) satisfies Subst<One, Two>", "skip(1, s10) satisfies Subst<One, Two>"],
  ["compose(s10, shift<Zero, 1>(1))", "compose(s10, s10)"],
  ["instantiate1(app(variable(7), variable(0)), lam('x', variable(0)))", "lam<Zero>('x', variable<One>(1))"],
];

test("ill-scoped uses fail to compile, and their well-scoped twins compile", () => {
  const folder = mkdtempSync(join(tmpdir(), "betastep-scopes-"));
  try {
    const lines = PAIRS.flat();
    writeFileSync(join(folder, "uses.ts"), `${PRELUDE}\n${lines.join(";\n")}`);
    const config = { extends: resolve("tsconfig.base.json"), files: ["uses.ts"] };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));
    const { stdout } = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", folder], {
      encoding: "utf8",
    });
    const refused = new Set([...stdout.matchAll(/uses\.ts\((\d+),/g)].map(([, line]) => lines[line - 3]));
    expect([...refused]).toEqual(PAIRS.map(([, wrong]) => wrong));
  } finally {
    rmSync(folder, { recursive: true });
  }
});
