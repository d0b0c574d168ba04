// What has been declared so far, and the holes that were found.
import { quote, type Span } from "../../syntax/source-error.ts";
import { Context } from "../eval/interval.ts";
import type { Monitor, Switches } from "../eval/monitor.ts";
import type { DataType, Definition, Global } from "../eval/term.ts";
import type { Value } from "../eval/value.ts";
import type { Work } from "../eval/work.ts";
import type { Name, WrittenDefinition, WrittenType } from "../syntax/tree.ts";
import { CheckError, type Detail, Scope } from "./scope.ts";

export interface Hole extends Span {
  readonly file: string;
  readonly name: string;
  /** `?_` has neither. */
  readonly goal?: string;
  readonly context: readonly Detail[];
  readonly cofibration: readonly string[];
}

export class Signature {
  readonly monitor: Monitor;
  readonly globals = new Map<string, Global>();
  /** In loading order, as `@@n` counts them. */
  readonly declared: { readonly global: Definition | DataType; readonly file: string }[] = [];
  /** By place, since the type of a group is checked once for each of its binders. */
  readonly holes = new Map<string, Hole>();
  /** Checks that wait until the current definition can unfold. */
  readonly postponed: Work<void>[] = [];
  readonly top: Scope;
  /** The type of an entry in a Glue system, as a function of the base. */
  equivalenceType: Value | undefined;
  /** The definition whose body is being checked, if it can call itself. */
  current: Definition | undefined;
  /** What is being read or checked, for an error's place. */
  file = "";
  place: Span = { from: 0, to: 0 };

  constructor(switches: Switches) {
    this.monitor = { ...switches };
    this.top = new Scope(this, new Context(this.monitor));
  }

  requireUnused(name: Name): void {
    if (this.globals.has(name.name)) throw new CheckError(`${quote(name.name)} is already declared.`, name);
  }

  /** What failed stands as a hole, which fits anywhere, so that its uses give no errors of their own. */
  giveUp(written: WrittenDefinition | WrittenType, countBefore: number): void {
    this.postponed.length = 0;
    this.current = undefined;
    const own = this.declared[countBefore]?.global;
    const hole: Value = { kind: "hole", name: written.name.name };
    if (own?.sort === "definition") {
      Object.assign(own, { body: undefined, value: hole });
      return;
    }
    const standIn = ({ name }: Name): Definition => ({ sort: "definition", name, type: hole, value: hole });
    for (const name of [written.name, ...(written.declares === "type" ? written.constructors : [])]) {
      const known = this.globals.get(name.name);
      if (!known || known === own || (known.sort === "constructor" && known.owner === own))
        this.globals.set(name.name, standIn(name));
    }
    this.declared[countBefore] = { global: standIn(written.name), file: this.file };
  }

  declare(name: Name, global: Global): void {
    this.requireUnused(name);
    this.globals.set(name.name, global);
    if (global.sort !== "constructor") this.declared.push({ global, file: this.file });
  }
}
