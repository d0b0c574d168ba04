// Each trial has a process of its own, so that its peak memory is its own.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Switches } from "../src/core/cubical/eval/monitor.ts";
import { Run } from "../src/core/cubical/eval/work.ts";
import { Project } from "../src/core/cubical/project.ts";
import { figure, table } from "./report.ts";

interface Trial extends Switches {
  readonly file: string;
  readonly term: string;
  /** How the normal form must start. */
  readonly expected: string;
  readonly maxCharacters?: number;
}

interface Measured {
  readonly milliseconds: number;
  readonly megabytes: number;
}

const CAP_SECONDS = 60;

const read = (name: string): string => readFileSync(`examples/${name}`, "utf8");

const power = (exponent: number): string => (exponent === 1 ? "ten" : `(times ten ${power(exponent - 1)})`);

function runHere({ file, term, expected, maxCharacters = Infinity, ...switches }: Trial): Measured {
  const project = new Project(read, switches);
  new Run(project.check(file, `${read(file)}\ngoal := ${term};`), Infinity).finish();
  const times: number[] = [];
  // The median of the runs in two seconds, which leaves out a cold first one.
  for (const start = performance.now(); performance.now() - start < 2000; ) {
    globalThis.gc?.();
    const began = performance.now();
    const { normalForm } = new Run(project.evaluate("goal", maxCharacters), Infinity).finish();
    times.push(performance.now() - began);
    if (!normalForm.text.startsWith(expected)) throw new Error(`${term} gave ${normalForm.text.slice(0, 80)}`);
  }
  return {
    milliseconds: times.sort((a, b) => a - b)[(times.length - 1) >> 1] as number,
    megabytes: process.resourceUsage().maxRSS / 1000,
  };
}

function measure(trial: Omit<Trial, keyof Switches>, switches: Partial<Switches> = {}): Measured | undefined {
  const input = JSON.stringify({ ...trial, masks: true, closed: true, ...switches });
  const { status, error, stdout, stderr } = spawnSync(
    process.execPath,
    ["--expose-gc", process.argv[1] as string, "cubical"],
    { input, env: { ...process.env, CUBICAL_TRIAL: "1" }, encoding: "utf8", timeout: CAP_SECONDS * 1000 },
  );
  if (error && (error as NodeJS.ErrnoException).code !== "ETIMEDOUT") throw error;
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
    console.log(JSON.stringify(runHere(JSON.parse(readFileSync(0, "utf8")))));
    return;
  }
  const scaling = Object.entries({ "iterated negation": negation, "winding number": winding }).map(([name, trial]) => {
    const [small, middle, large] = [3, 4, 5].map((n) => measure(trial(n)));
    return [name, cell(small), cell(middle), cell(large), `${ratio(middle, small)}, ${ratio(large, middle)}`];
  });
  table("Cubical evaluation", ["Work", "10³", "10⁴", "10⁵", "Ten times the work"], scaling);

  const trials = {
    "winding number, 10³": winding(3),
    "100 `coe`s along a stuck type that is 1,000 cases deep": {
      file: "prelude.cctt",
      term: `λ (b : Bool). let A := case (${"case (".repeat(1000)}b${") (_. Bool) [false. b; true. b]".repeat(1000)}) (_. U) [false. U; true. U];
        λ (x : A). ${"coe 0 1 (_. A) (".repeat(100)}x${")".repeat(100)}`,
      expected: "λ b. λ x. coe",
      maxCharacters: 16,
    },
    "an `hcom` whose tube computes that winding number": {
      file: "winding.cctt",
      term: `λ (i : I). hcom 0 1 Bool [i=0 _. case (winding (turns ${power(3)})) [pos _. true; negsuc _. false]] true`,
      expected: "λ i. true",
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
