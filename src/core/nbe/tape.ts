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

export class Tape {
  size: number = 0;
  /** The memory of the integers that are too large for a token, in cells. */
  cells: number = 0;
  private tokens: Int32Array = new Int32Array(16);
  private readonly forms: Exposed[] = [APPLICATION];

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
    const token = this.tokens[position] as number;
    if ((token & 3) === INDEX) return variable(token >> 2) as Exposed;
    return (token & 3) === SMALL_INTEGER ? int(token >> 2) : (this.forms[token >> 2] as Exposed);
  }

  private tokenFor(form: Exposed): number {
    return ((this.forms.push(form) - 1) << 2) | FORM;
  }

  private write(token: number): void {
    if (this.size === this.tokens.length) this.grow();
    this.tokens[this.size++] = token;
  }

  private grow(): void {
    const most = NBE_LIMITS.resultNodes;
    if (this.size >= most) throw new LimitError(`Stopped because the result has more than ${formatCount(most)} nodes.`);
    const larger = new Int32Array(Math.min(this.size * 4, most));
    larger.set(this.tokens);
    this.tokens = larger;
  }
}
