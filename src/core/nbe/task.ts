import type { Lazy } from "./value.ts";

/** A subterm that is still to be written, under `depth` binders. */
export interface Task {
  readonly lazy: Lazy;
  readonly depth: number;
  /** It is part of something that has been read before. */
  readonly isShared: boolean;
  readonly next: Task | undefined;
}

export const task = (lazy: Lazy, depth: number, isShared: boolean, next: Task | undefined): Task => ({
  lazy,
  depth,
  isShared,
  next,
});
