// Each trial has a process of its own, so that its peak memory is its own.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Switches } from "../src/core/cubical/eval/monitor.ts";
import { Project } from "../src/core/cubical/project.ts";
import { Run } from "../src/core/cubical/work.ts";
import { figure, table } from "./report.ts";

interface Trial extends Switches {
  readonly file: string;
  readonly term: string;
  /** How the normal form must start. */
  readonly expected: string;
}

interface Measured {
  readonly milliseconds: number;
  readonly megabytes: number;
}

const CAP_SECONDS = 60;

const read = (name: string): string => readFileSync(`examples/${name}`, "utf8");

const power = (exponent: number): string => (exponent === 1 ? "ten" : `(times ten ${power(exponent - 1)})`);

function runHere({ file, term, expected, ...switches }: Trial): Measured {
  const project = new Project(read, switches);
  new Run(project.check(file, read(file)), Infinity).finish();
  const times: number[] = [];
  // The median of the runs in two seconds, which leaves out a cold first one.
  for (const start = performance.now(); performance.now() - start < 2000; ) {
    globalThis.gc?.();
    const began = performance.now();
    const { normalForm } = new Run(project.evaluate(term, Infinity), Infinity).finish();
    times.push(performance.now() - began);
    if (!normalForm.text.startsWith(expected)) throw new Error(`${term} gave ${normalForm.text.slice(0, 80)}`);
  }
  return {
    milliseconds: times.sort((a, b) => a - b)[(times.length - 1) >> 1] as number,
    megabytes: process.resourceUsage().maxRSS / 1000,
  };
}

function measure(trial: Omit<Trial, keyof Switches>, switches: Partial<Switches> = {}): Measured | undefined {
  const env = { ...process.env, CUBICAL_TRIAL: JSON.stringify({ ...trial, masks: true, closed: true, ...switches }) };
  const { status, error, stdout, stderr } = spawnSync(
    process.execPath,
    ["--expose-gc", process.argv[1] as string, "cubical"],
    { env, encoding: "utf8", timeout: CAP_SECONDS * 1000 },
  );
  if (!error && status !== 0) throw new Error(stderr);
  return error ? undefined : JSON.parse(stdout);
}

const negation = (n: number): Omit<Trial, keyof Switches> => ({
  file: "negation.cctt",
  term: `coe 0 1 (flips ${power(n)}) true`,
  expected: "true",
});
const winding = (n: number): Omit<Trial, keyof Switches> => ({
  file: "winding.cctt",
  term: `winding (turns ${power(n)})`,
  expected: `pos ${"(suc ".repeat(10 ** n)}zero`,
});

const cell = (one: Measured | undefined): string =>
  one ? `${figure(one.milliseconds)} ms, ${figure(one.megabytes)} MB` : "cap";
const ratio = (a: Measured | undefined, b: Measured | undefined): string =>
  a && b ? `${figure(a.milliseconds / b.milliseconds)}×` : "cap";

export function benchCubical(): void {
  if (process.env.CUBICAL_TRIAL) {
    console.log(JSON.stringify(runHere(JSON.parse(process.env.CUBICAL_TRIAL))));
    return;
  }
  const scaling = Object.entries({ "iterated negation": negation, "winding number": winding }).map(([name, trial]) => {
    const [small, middle, large] = [3, 4, 5].map((n) => measure(trial(n)));
    return [name, cell(small), cell(middle), cell(large), `${ratio(middle, small)}, ${ratio(large, middle)}`];
  });
  table("Cubical evaluation", ["Work", "10³", "10⁴", "10⁵", "Ten times the work"], scaling);

  const nested = (start: string, wrap: (inner: string) => string): string =>
    Array.from({ length: 10 }).reduce<string>(wrap, start);
  const trials = {
    "winding number, 10³": winding(3),
    "10 stuck `coe`s, under a path": {
      file: "prelude.cctt",
      term: `λ (A : I → U) (x : A 0) (i : I). ${nested("x", (inner) => `coe i 0 A (coe 0 i A (${inner}))`)}`,
      expected: "λ A. λ x. λ i. coe",
    },
    "10 `hcom`s in `Nat`, in each other's tubes": {
      file: "prelude.cctt",
      term: `λ (i : I). ${nested("ten", (inner) => `let n := ${inner}; hcom 0 1 Nat [i=0 _. n; i=1 _. n] n`)}`,
      expected: "λ i. suc",
    },
  };
  const gains = Object.entries(trials).map(([name, trial]) => {
    const both = measure(trial);
    return [
      name,
      figure(both?.milliseconds ?? Number.NaN),
      ratio(measure(trial, { masks: false }), both),
      ratio(measure(trial, { closed: false }), both),
    ];
  });
  table("The two switches", ["Work", "Both on, ms", "Without bitmasks", "Without closed evaluation"], gains);
}
