// The worker, watched: one that dies or stops answering is replaced.
import { type Remote, wrap } from "comlink";
import type { Engine } from "../../worker/engine.ts";

const PATIENCE_MILLISECONDS = 30_000;

/** What a call fails with when its worker is replaced. */
export class WorkerLost extends Error {}

export type Loss = "failed" | "interrupted";

interface Connection {
  readonly worker: Worker;
  readonly engine: Remote<Engine>;
  readonly pending: Set<(error: Error) => void>;
}

let connection: Connection | undefined;
let onLoss: (loss: Loss) => void = () => {};

let startWorker: () => Worker;

export function startWorkersWith(start: () => Worker): void {
  startWorker = start;
}

export function whenWorkerIsLost(listener: (loss: Loss) => void): void {
  onLoss = listener;
}

function drop(lost: Connection, loss: Loss): void {
  if (connection !== lost) return;
  connection = undefined;
  lost.worker.terminate();
  for (const reject of lost.pending) reject(new WorkerLost("The engine stopped. Try again."));
  onLoss(loss);
}

function connect(): Connection {
  const worker = startWorker();
  const fresh: Connection = { worker, engine: wrap<Engine>(worker), pending: new Set() };
  worker.addEventListener("error", () => drop(fresh, "failed"));
  return fresh;
}

export type Call<Reply> = (engine: Remote<Engine>) => Reply;

export function ask<Reply extends Promise<unknown>>(call: Call<Reply>): Promise<Awaited<Reply>> {
  connection ??= connect();
  const current = connection;
  return new Promise((resolve, reject) => {
    const watchdog = setTimeout(() => drop(current, "failed"), PATIENCE_MILLISECONDS);
    current.pending.add(reject);
    call(current.engine)
      .then((reply) => resolve(reply as Awaited<Reply>), reject)
      .finally(() => {
        clearTimeout(watchdog);
        current.pending.delete(reject);
      });
  });
}

/** Replaces the worker unless it answers, within the time given, the calls that it has now. */
export function insist(milliseconds: number): void {
  const current = connection;
  const waiting = [...(current?.pending ?? [])];
  setTimeout(() => {
    if (current && waiting.some((call) => current.pending.has(call))) drop(current, "interrupted");
  }, milliseconds);
}
