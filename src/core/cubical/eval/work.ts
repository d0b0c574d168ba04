// Every recursion of this language keeps its frames on the heap, and can be paused between any two moves.
import { formatCount, LimitError } from "../../limits.ts";
import type { Value } from "./value.ts";

/** A computation. `yield result` is a call that gives the result's value. */
export interface Work<T> extends Generator<Result | Work<unknown>, T, Value> {}

/** A computation of a value. Returning another is a tail call. */
export interface Step extends Work<Result> {}

export type Result = Value | Step;

/** `yield* call(work)` is a call that gives something other than a value. */
export function* call<T>(work: Work<T>): Work<T> {
  return (yield work) as T;
}

export const MAX_FRAMES = 3_000_000;

const isWork = (result: unknown): result is Work<unknown> => (result as Work<unknown> | undefined)?.next !== undefined;

/** Only the outermost frame can catch an error. All the others are dropped. */
export class Run<T> {
  moves = 0;
  private readonly frames: Work<unknown>[];
  private readonly maxMoves: number;
  private sent: unknown;

  constructor(work: Work<T>, maxMoves: number) {
    this.frames = [work];
    this.maxMoves = maxMoves;
  }

  /** Only once `advance` has said that the run is done. */
  get result(): T {
    return this.sent as T;
  }

  /** Tells whether the run is done. */
  advance(fuel: number): boolean {
    const { frames } = this;
    if (this.moves >= this.maxMoves)
      throw new LimitError(`Evaluation was stopped at its budget of ${formatCount(this.maxMoves)} moves.`);
    for (const end = Math.min(this.moves + fuel, this.maxMoves); frames.length > 0 && this.moves < end; this.moves++) {
      const { done, value } = this.move();
      if (done) frames.pop();
      if (isWork(value)) frames.push(value);
      else this.sent = value;
    }
    if (frames.length > MAX_FRAMES)
      throw new LimitError(`Evaluation is nested more than ${formatCount(MAX_FRAMES)} calls deep.`);
    return frames.length === 0;
  }

  private move(): IteratorResult<unknown> {
    const { frames } = this;
    try {
      return (frames[frames.length - 1] as Work<unknown>).next(this.sent as Value);
    } catch (error) {
      if (frames.length === 1) throw error;
      frames.length = 1;
      return (frames[0] as Work<unknown>).throw(error);
    }
  }

  finish(): T {
    while (!this.advance(100_000));
    return this.result;
  }
}
