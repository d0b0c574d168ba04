// A normal form in preorder, four bytes to a node.
import { formatCount, LimitError } from "../limits.ts";
import type { Integer } from "../term/integer.ts";
import type { Index } from "../term/scope.ts";
import { type Exposed, int, variable } from "../term/term.ts";
import type { Code } from "./code.ts";
import { cellsOf } from "./integer-cost.ts";
import { NBE_LIMITS } from "./limits.ts";
import { APPLICATION } from "./view.ts";

// The low two bits of a token say what the rest of it is. A form is a place in the table of forms.
const FORM = 0;
const INDEX = 1;
const SMALL_INTEGER = 2;
const SMALL = 2 ** 29;

/** Divides the limit on nodes. */
const PAGE = 64_000;

export class Tape {
  /** The memory of the integers that are too large for a token, in cells. */
  cells: number = 0;
  private readonly fullPages: Int32Array[] = [];
  private page: Int32Array = new Int32Array(16);
  private used: number = 0;
  private readonly forms: Exposed[] = [APPLICATION];

  get size(): number {
    return this.fullPages.length * PAGE + this.used;
  }

  writeApplication(): void {
    this.write(FORM);
  }

  writeVariable(index: Index): void {
    this.write((index << 2) | INDEX);
  }

  writeNode(code: Code): void {
    code.token ||= this.tokenFor(code.term);
    this.write(code.token);
  }

  writeInteger(value: Integer): void {
    const isSmall = typeof value === "number" && Math.abs(value) < SMALL;
    if (!isSmall) this.cells += 1 + cellsOf(value);
    this.write(isSmall ? (value << 2) | SMALL_INTEGER : this.tokenFor(int(value)));
  }

  /** The node at `position`. Its children on the tape follow it; its own mean nothing. */
  formAt(position: number): Exposed {
    const token = (this.fullPages[Math.floor(position / PAGE)] ?? this.page)[position % PAGE] as number;
    if ((token & 3) === INDEX) return variable(token >> 2);
    return (token & 3) === SMALL_INTEGER ? int(token >> 2) : (this.forms[token >> 2] as Exposed);
  }

  private tokenFor(form: Exposed): number {
    return ((this.forms.push(form) - 1) << 2) | FORM;
  }

  private write(token: number): void {
    if (this.used === this.page.length) this.turnPage();
    this.page[this.used++] = token;
  }

  /** Only the first page grows by copying, so that small results stay cheap. */
  private turnPage(): void {
    const most = NBE_LIMITS.resultNodes;
    if (this.size >= most) throw new LimitError(`Stopped because the result has more than ${formatCount(most)} nodes.`);
    const { page } = this;
    if (page.length < PAGE) {
      this.page = new Int32Array(Math.min(page.length * 8, PAGE));
      this.page.set(page);
    } else {
      this.fullPages.push(page);
      this.page = new Int32Array(PAGE);
      this.used = 0;
    }
  }
}
