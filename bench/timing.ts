import { Bench } from "tinybench";

/** The median time of `task` in milliseconds, after a warm-up. */
export function timeOf(task: () => unknown, budget: number = 500, iterations: number = 5): number {
  globalThis.gc?.();
  const bench = new Bench({
    time: budget,
    iterations,
    warmupTime: budget / 2,
    warmupIterations: Math.ceil(iterations / 3),
    throws: true,
  });
  const [result] = bench
    .add("task", () => void task())
    .runSync()
    .map((one) => one.result);
  if (result?.state !== "completed") throw new Error("The task did not complete.");
  return result.latency.p50;
}
