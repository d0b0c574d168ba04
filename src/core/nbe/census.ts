// Counts the cells that are still in use. JavaScript has no portable way to ask how full the heap is.
import { cellsOf } from "./integer-cost.ts";
import type { Lazy, Link } from "./value.ts";

export type Root = Lazy | Link | undefined;

export class Census {
  cells: number = 0;
  private readonly waiting: (Lazy | Link)[] = [];
  private readonly roots: Iterator<Root>;
  private readonly mark: number;

  /** Each root counts as a cell itself, for the record that holds it. `mark` must be new. */
  constructor(roots: Iterator<Root>, mark: number) {
    this.roots = roots;
    this.mark = mark;
  }

  /** Counts about `fuel` more cells, and says whether that was all of them. */
  advance(fuel: number): boolean {
    for (const end = this.cells + fuel; this.cells < end; this.cells++) {
      const cell = this.waiting.pop();
      if (cell === undefined) {
        const root = this.roots.next();
        if (root.done) return true;
        this.reach(root.value);
      } else if ("role" in cell) {
        this.reach(cell.next);
        this.reach(cell.value);
      } else {
        this.reach(cell.env);
        if (cell.kind === "applied" || cell.kind === "blocked") this.reach(cell.content);
        if (cell.kind === "integer") this.cells += cellsOf(cell.content);
      }
    }
    return false;
  }

  private reach(cell: Root): void {
    if (cell === undefined || cell.mark === this.mark) return;
    cell.mark = this.mark;
    this.waiting.push(cell);
  }
}
