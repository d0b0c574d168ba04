// The values of a term's variables, of both sorts.
import { composed, type Dim, type Substitution, substituted } from "./interval.ts";
import { moved } from "./moving.ts";
import type { Case, Definition } from "./term.ts";
import type { Value } from "./value.ts";

/** A substitution on a cell covers its value and all after it. */
interface Cell {
  readonly value: Value;
  readonly rest: Cell | undefined;
  readonly pending: Substitution | undefined;
}

export class Environment {
  static readonly EMPTY: Environment = new Environment(undefined, [], []);
  declare private readonly cells: Cell | undefined;
  declare readonly dims: Substitution;
  /** The definitions whose calls to themselves are left as they are. */
  declare readonly opaque: readonly Definition[];

  private constructor(cells: Cell | undefined, dims: Substitution, opaque: readonly Definition[]) {
    this.cells = cells;
    this.dims = dims;
    this.opaque = opaque;
  }

  /** For looking into the arms of a stuck case. */
  inside({ owner }: Case): Environment {
    return !owner || this.opaque.includes(owner)
      ? this
      : new Environment(this.cells, this.dims, [...this.opaque, owner]);
  }

  /** Another environment, in which the same calls stay opaque. */
  holding(values: readonly Value[], dims: Substitution): Environment {
    return new Environment(undefined, dims, this.opaque).withAll(values);
  }

  with(value: Value): Environment {
    return new Environment({ value, rest: this.cells, pending: undefined }, this.dims, this.opaque);
  }

  withAll(values: readonly Value[], dims: readonly Dim[] = []): Environment {
    let { cells } = this;
    for (const value of values) cells = { value, rest: cells, pending: undefined };
    return new Environment(cells, dims.length === 0 ? this.dims : [...this.dims, ...dims], this.opaque);
  }

  withDim(dim: Dim): Environment {
    return new Environment(this.cells, this.dims.concat(dim), this.opaque);
  }

  moved(by: Substitution): Environment {
    const { cells } = this;
    return new Environment(
      cells && { value: cells.value, rest: cells.rest, pending: composed(cells.pending, by) },
      composed(this.dims, by),
      this.opaque,
    );
  }

  dim(dim: Dim): Dim {
    return substituted(dim, this.dims);
  }

  /** Outermost first. */
  get values(): Value[] {
    const values: Value[] = [];
    let by: Substitution | undefined;
    for (let cell = this.cells; cell; cell = cell.rest) {
      if (cell.pending) by = by ? composed(cell.pending, by) : cell.pending;
      values.push(by ? moved(cell.value, by) : cell.value);
    }
    return values.reverse();
  }

  lookup(index: number): Value {
    let cell = this.cells as Cell;
    let by = cell.pending;
    for (let left = index; left > 0; left--) {
      cell = cell.rest as Cell;
      if (cell.pending) by = by ? composed(cell.pending, by) : cell.pending;
    }
    return by ? moved(cell.value, by) : cell.value;
  }
}
