// Interval expressions, their substitutions, and the context that evaluation runs in.
import { formatCount, LimitError } from "../../limits.ts";
import type { Monitor } from "./monitor.ts";

/** 0, 1, or a variable: its level plus 2. */
export type Dim = number;

export const FIRST_VARIABLE = 2;

/** The image of each level. Later levels stay as they are. */
export type Substitution = readonly Dim[];

export const substituted = (dim: Dim, by: Substitution): Dim =>
  dim < FIRST_VARIABLE ? dim : (by[dim - FIRST_VARIABLE] ?? dim);

export function composed(first: Substitution | undefined, second: Substitution): Substitution {
  return first ? first.map((dim) => substituted(dim, second)) : second;
}

/** The interval variables that could unblock a value, one bit each. */
export type Mask = number;

export const MASK_WIDTH = 29;

/** Stands for any variable beyond the width, and means "force again". */
export const ALWAYS: Mask = 1 << MASK_WIDTH;

export const maskOfDim = (dim: Dim): Mask =>
  dim < FIRST_VARIABLE ? 0 : 1 << Math.min(dim - FIRST_VARIABLE, MASK_WIDTH);

/** What is left of a mask outside the binder of `dim`. */
export const maskOutside = (dim: Dim, mask: Mask): Mask => mask & (ALWAYS | ~maskOfDim(dim));

const MAX_VARIABLES = 1000;

export class Context {
  readonly monitor: Monitor;
  /** The cofibration, as a partition: each level's representative is a constant, or the outermost variable. */
  readonly classes: Substitution;
  /** The variables that are not their own representatives. */
  readonly merged: Mask;
  /** Whether a term variable is in scope. */
  readonly isOpen: boolean;
  /** While steps are recorded: the one whose rule set this work going, and the same context without that. */
  readonly cause: number | undefined;
  readonly plain: Context;
  private inner: Context | undefined;
  /** What `assuming` has given. Boxes ask for the same few faces over and over, and their values keep them. */
  private faces: Map<number, Context> | undefined;

  constructor(
    monitor: Monitor,
    classes: Substitution = [],
    merged: Mask = 0,
    isOpen: boolean = false,
    cause?: number,
    plain?: Context,
  ) {
    this.cause = cause;
    this.plain = plain ?? this;
    this.monitor = monitor;
    this.classes = classes;
    this.merged = merged;
    this.isOpen = isOpen;
  }

  /** The variable that `extended` adds. */
  get fresh(): Dim {
    return this.classes.length + FIRST_VARIABLE;
  }

  get extended(): Context {
    if (this.classes.length >= MAX_VARIABLES)
      throw new LimitError(`More than ${formatCount(MAX_VARIABLES)} interval variables are in scope.`);
    this.inner ??=
      this.plain === this
        ? new Context(this.monitor, this.classes.concat(this.fresh), this.merged, this.isOpen, this.cause)
        : this.plain.extended.causedBy(this.cause);
    return this.inner;
  }

  causedBy(cause: number | undefined): Context {
    return new Context(this.monitor, this.classes, this.merged, this.isOpen, cause, this.plain);
  }

  get opened(): Context {
    return this.isOpen ? this : new Context(this.monitor, this.classes, this.merged, true, this.cause);
  }

  force(dim: Dim): Dim {
    return substituted(dim, this.classes);
  }

  isTrue(left: Dim, right: Dim): boolean {
    return this.force(left) === this.force(right);
  }

  isFalse(left: Dim, right: Dim): boolean {
    return this.force(left) + this.force(right) === 1;
  }

  /** The equation must not be false. */
  assuming(left: Dim, right: Dim): Context {
    const [a, b] = [this.force(left), this.force(right)];
    if (a === b) return this;
    const [kept, gone] = [Math.min(a, b), Math.max(a, b)];
    // Links name steps by number, and a shared context would save forcing steps.
    if (this.monitor.recording) return this.merging(kept, gone);
    this.faces ??= new Map();
    const key = kept * this.fresh + gone;
    const known = this.faces.get(key) ?? this.merging(kept, gone);
    this.faces.set(key, known);
    return known;
  }

  private merging(kept: Dim, gone: Dim): Context {
    const classes = this.classes.map((dim) => (dim === gone ? kept : dim));
    return new Context(this.monitor, classes, this.merged | maskOfDim(gone), this.isOpen, this.cause);
  }

  /** The mask after a substitution, if its variables stay distinct variables here. Then nothing unblocks. */
  stableMask(mask: Mask, by: Substitution | undefined): Mask | undefined {
    if (mask & ALWAYS) return undefined;
    if (!by && (mask & this.merged) === 0) return mask;
    let images = 0;
    for (let left = mask; left !== 0; left &= left - 1) {
      const dim = 31 - Math.clz32(left & -left) + FIRST_VARIABLE;
      const image = maskOfDim(this.force(by ? substituted(dim, by) : dim));
      if (image === 0 || image & (images | ALWAYS)) return undefined;
      images |= image;
    }
    return images;
  }
}
