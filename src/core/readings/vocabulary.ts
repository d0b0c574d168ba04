// The names and constructors that a program offers for writing its results.
import { LIMITS } from "../limits.ts";
import { normalFormWithin } from "../reduce/trial.ts";
import type { Program } from "../syntax/program.ts";
import { preorder } from "../term/recursion.ts";
import { spineOf } from "../term/spine.ts";
import { type Def, type Definition, def, type Exposed, NORMAL } from "../term/term.ts";
import { type Constructor, constructorOf, MAX_FIELDS } from "./constructors.ts";

/** Of a program's own definitions, only this many are tried. */
const MAX_DEFINITIONS = 300;
const MAX_DATA_NODES = 2000;
const FUEL = 20_000;

export interface NamedValue {
  readonly name: Def;
  readonly normal: Exposed;
}

const isOwn = ({ definition }: Def): boolean => definition.origin === "program";

export class Vocabulary {
  readonly program: Program;
  private readonly definitions: readonly Def[];
  private readonly known = new Map<Definition, Map<number, Constructor | undefined>>();
  private allValues: readonly NamedValue[] | undefined;
  private allConstructors: readonly Constructor[] | undefined;

  constructor(program: Program) {
    this.program = program;
    this.definitions = program.definitions.filter((name, at) => at < MAX_DEFINITIONS || !isOwn(name));
  }

  constructorOf(head: Exposed, count: number): Constructor | undefined {
    if (head.kind !== "def" || head.definition.origin === "numeral" || count < 1 || count > MAX_FIELDS)
      return undefined;
    const byCount = this.known.get(head.definition) ?? new Map();
    this.known.set(head.definition, byCount);
    if (!byCount.has(count)) byCount.set(count, constructorOf(head, count));
    return byCount.get(count);
  }

  /** Whether the term is only constructors on normal forms, as `succ (succ zero)` is and `plus 1 1` is not. */
  isData(term: Exposed): boolean {
    let [isData, seen] = [true, 0];
    preorder(term, (node) => {
      if (!isData || node.traits & NORMAL) return [];
      const { head, args } = spineOf(node);
      isData = ++seen < MAX_DATA_NODES && (node.kind === "def" || this.constructorOf(head, args.length) !== undefined);
      return node.kind === "def" ? [node.definition.body] : args;
    });
    return isData;
  }

  /** The definitions that name a value. One that still has to be worked out would be no answer. */
  get values(): readonly NamedValue[] {
    this.allValues ??= this.definitions.flatMap((name) => {
      const normal = this.isData(name) && normalFormWithin(name.definition.body, FUEL);
      return normal ? [{ name, normal }] : [];
    });
    return this.allValues;
  }

  /** The program's own first; then those with more fields, and then those that say more. */
  get constructors(): readonly Constructor[] {
    this.allConstructors ??= this.definitions
      .flatMap((name) => Array.from({ length: MAX_FIELDS }, (_, at) => this.constructorOf(name, at + 1) ?? []).flat())
      .sort(
        (a, b) => Number(isOwn(b.name)) - Number(isOwn(a.name)) || b.fields.length - a.fields.length || b.size - a.size,
      );
    return this.allConstructors;
  }

  /** The Church numeral, unless its digits mean something else in this program. */
  numeral(n: number): Def | undefined {
    const { mode, numerals, definitions, notation } = this.program;
    const isTaken =
      mode !== "pure" || notation === "lc" || definitions.some(({ definition }) => definition.name === String(n));
    return isTaken || n > LIMITS.churchNumeral ? undefined : def(numerals(n));
  }
}
