// Normalization by evaluation against normalizers made of JavaScript closures.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "vite";
import type { Normalizer, Trial } from "./normalization-trial.ts";
import { LARGE_WORKLOADS } from "./normalization-workloads.ts";
import { figure, table } from "./report.ts";

const OUT_DIR = "node_modules/.cache/bench-normalization";

function trial(normalizer: Normalizer, program: string): Trial {
  const args = ["--expose-gc", "--max-old-space-size=4096", `${OUT_DIR}/normalization-trial.js`, normalizer, program];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

function row(work: string, program: string, baseline: "lazy" | "strict", aim: string): string[] {
  const [ours, theirs] = [trial("betastep", program), trial(baseline, program)];
  if (ours.digest !== theirs.digest) throw new Error(`The normal forms of ${work} differ.`);
  const cost = ({ milliseconds, megabytes }: Trial): string => `${figure(milliseconds)} ms, ${figure(megabytes)} MB`;
  const speedUp = theirs.milliseconds / ours.milliseconds;
  return baseline === "lazy"
    ? [work, cost(ours), `lazy closures: ${cost(theirs)}`, `${figure(1 / speedUp)}× its time`, aim]
    : [work, cost(ours), `recursive closures: ${cost(theirs)}`, `${figure(speedUp)}× faster`, aim];
}

/** `files` are paths of `.lam` files, of which `lennart.lam` is used. */
export async function benchNormalization(files: readonly string[]): Promise<void> {
  await build({ configFile: "bench/vite.config.ts", build: { ssr: "bench/normalization-trial.ts", outDir: OUT_DIR } });
  const lennart = files.find((file) => basename(file) === "lennart.lam");
  const rows = [
    ...(lennart ? [row("`lennart.lam`", readFileSync(lennart, "utf8"), "lazy", "at most 2× its time")] : []),
    ...Object.entries(LARGE_WORKLOADS).map(([work, program]) => row(work, program, "strict", "3×, under 400 MB")),
  ];
  table("Normal forms by evaluation", ["Work", "Betastep", "Baseline", "Result", "Aim"], rows);
  if (!lennart) console.log("\nThe row for `lennart.lam` was skipped: give that file's path to include it.");
}
