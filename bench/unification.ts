// Figure 8 of Dijkstra, Middelkoop and Swierstra, "Efficient Functional Unification and Substitution".
import { spawnSync } from "node:child_process";
import { build } from "vite";
import { figure, table } from "./report.ts";
import type { Trial } from "./unification-trial.ts";

const OUT_DIR = "node_modules/.cache/bench-unification";
const CAP_SECONDS = 60;

const VARIANTS = {
  functional: { unifier: "functional" },
  sharing: { unifier: "sharing" },
  "functional-sharing": {},
  "no final substitution": { finalSubstitution: false },
  // As in the paper, this one is the variant before it with the check put back.
  "occurs check": { finalSubstitution: false, occursCheck: true },
};

const CASES = [
  ...[500, 1100, 1600].map((depth) => ["LINEAR", depth] as const),
  ...[20, 25, 28].map((depth) => ["EXPONENTIAL", depth] as const),
];

/** Undefined if it reaches a cap on time, memory or nodes. */
function trial(test: string, depth: number, options: object): Trial | undefined {
  const command = [
    "--expose-gc",
    "--max-old-space-size=2048",
    `${OUT_DIR}/unification-trial.js`,
    test,
    String(depth),
    JSON.stringify(options),
  ];
  const { stdout, stderr, status } = spawnSync(process.execPath, command, {
    encoding: "utf8",
    timeout: CAP_SECONDS * 1000,
  });
  if (status === 1) throw new Error(stderr);
  return stdout ? JSON.parse(stdout) : undefined;
}

export async function benchUnification(): Promise<void> {
  await build({ configFile: "bench/vite.config.ts", build: { ssr: "bench/unification-trial.ts", outDir: OUT_DIR } });
  const results = CASES.map(([test, depth]) => Object.values(VARIANTS).map((options) => trial(test, depth, options)));
  if (results.some((row) => new Set(row.flatMap((one) => one?.leaves ?? [])).size !== 1))
    throw new Error("The unifiers disagree.");
  const cell = (one: Trial | undefined): string =>
    one ? `${figure(one.milliseconds)} ms, ${Math.max(one.megabytes, 0).toFixed(1)} MB` : "cap";
  table(
    "Inference: time and memory",
    ["Test", ...Object.keys(VARIANTS)],
    results.map((row, at) => [`${CASES[at]?.join(" ")}`, ...row.map(cell)]),
  );

  const [copying, sharing, ours] = (results[2] ?? []).map((one) => one?.milliseconds ?? Number.NaN) as [
    number,
    number,
    number,
  ];
  const deep = trial("LINEAR", 16_000, {})?.milliseconds ?? Number.NaN;
  table(
    "`functional-sharing` on LINEAR 1600",
    ["Measure", "Result", "Target"],
    [
      ["speed against `functional`", `${figure(copying / ours)}×`, "at least 50×"],
      ["time against `sharing`", `${figure(ours / sharing)}×`, "at most 2×"],
      ["time at depth 16,000", `${figure(deep / ours)}×`, "at most 15×"],
    ],
  );
}
