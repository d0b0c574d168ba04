// A file with its imports: loading and checking them, and evaluating a term among them.
import { LimitError } from "../limits.ts";
import { quote, SourceError, type Span } from "../syntax/source-error.ts";
import { checkDataType, checkDefinition, inferAlone } from "./check/declarations.ts";
import { CheckError, type Detail } from "./check/scope.ts";
import { Signature } from "./check/signature.ts";
import { EQUIVALENCE_SOURCE } from "./eval/equivalences.ts";
import type { Recording, Switches } from "./eval/monitor.ts";
import { call, type Work } from "./eval/work.ts";
import type { Printed } from "./print.ts";
import { parseFile, parseTerm } from "./syntax/parse-file.ts";
import type { Declaration, Name, WrittenDefinition, WrittenType } from "./syntax/tree.ts";

/** What errors call the term that is evaluated. */
export const TERM_FILE = "--eval";

export interface Failure extends Span {
  /** The text could not be read, does not check, or ran into a limit. */
  readonly cause: "unreadable" | "ill-typed" | "limit";
  readonly file: string;
  readonly message: string;
  readonly details: readonly Detail[];
}

export interface Evaluated {
  readonly type: Printed;
  readonly normalForm: Printed;
}

const pathOf = (module: string): string => `${module.replaceAll(".", "/")}.cctt`;

/** The folder that a file's imports start from. Paths have `/` between their parts. */
function rootOf(path: string, module: Name | undefined): string {
  if (!module) return path.slice(0, path.lastIndexOf("/") + 1);
  const ending = pathOf(module.name);
  if (!`/${path}`.endsWith(`/${ending}`))
    throw new SourceError(`A file of the module ${quote(module.name)} must be ${quote(ending)}.`, module);
  return path.slice(0, -ending.length);
}

const MAX_ERRORS = 100;

/** Ends work whose errors have all been noted. */
class Failed extends Error {}

export class Project {
  readonly signature: Signature;
  /** The text of each file read, and of the latest term. */
  readonly texts = new Map<string, string>();
  private readonly noted: Failure[] = [];
  private readonly read: (path: string) => string | undefined;

  constructor(read: (path: string) => string | undefined, switches: Switches) {
    this.read = read;
    this.signature = new Signature(switches);
  }

  /** Notes an error that the work goes on after, up to a limit. */
  private note(error: unknown): void {
    if (!(error instanceof SourceError) || this.noted.length === MAX_ERRORS - 1) throw error;
    this.noted.push(this.failureOf(error));
  }

  private throwIfFailed(): void {
    if (this.noted.length > 0) throw new Failed();
  }

  /** The declarations of a file, with those of each import in its place. */
  private *load(path: string, text: string): Work<[string, WrittenDefinition | WrittenType][]> {
    const loaded: [string, WrittenDefinition | WrittenType][] = [];
    const open: { path: string; root: string; rest: Declaration[] }[] = [];
    for (let next: [path: string, text: string] | undefined = [path, text]; next || open.length > 0; ) {
      if (next) {
        this.texts.set(...next);
        this.signature.file = next[0];
        const { module, declarations } = yield* parseFile(next[1], (error) => this.note(error));
        open.push({ path: next[0], root: rootOf(next[0], module), rest: declarations.toReversed() });
        next = undefined;
      }
      const file = open.at(-1) as (typeof open)[0];
      const declaration = file.rest.pop();
      this.signature.file = file.path;
      if (!declaration) open.pop();
      else if (declaration.declares !== "import") loaded.push([file.path, declaration]);
      else next = this.imported(file.root, declaration.name, open);
    }
    return loaded;
  }

  private imported(
    root: string,
    name: Name,
    importers: readonly { path: string }[],
  ): [path: string, text: string] | undefined {
    const target = root + pathOf(name.name);
    if (importers.some(({ path }) => path === target))
      throw new SourceError(`The imports form a cycle: ${quote(name.name)} is still being loaded.`, name);
    if (this.texts.has(target)) return undefined;
    const text = this.read(target);
    if (text === undefined) throw new SourceError(`There is no file ${quote(pathOf(name.name))} to import.`, name);
    return [target, text];
  }

  /** Every file is read before any is checked. To go on past an error, this must be the whole work of its run. */
  *check(path: string, text: string): Work<void> {
    const { signature } = this;
    const declarations = yield* this.load(path, text);
    this.throwIfFailed();
    signature.equivalenceType = signature.top.value(
      (yield* inferAlone(signature, yield* parseTerm(EQUIVALENCE_SOURCE))).term,
    );
    for (const [file, declaration] of declarations) {
      signature.file = file;
      signature.place = declaration.name;
      const count = signature.declared.length;
      try {
        yield* call(
          declaration.declares === "type"
            ? checkDataType(signature, declaration)
            : checkDefinition(signature, declaration),
        );
      } catch (error) {
        this.note(error);
        signature.giveUp(declaration, count);
      }
    }
    this.throwIfFailed();
  }

  /**
   * Definitions are computed afresh, so that the work does not depend on what was asked before.
   * `isLast` promises that the project is not used again, which saves memory.
   */
  *evaluate(text: string, maxCharacters: number, recording?: Recording, isLast: boolean = false): Work<Evaluated> {
    const { signature } = this;
    const { top, monitor } = signature;
    monitor.recording = undefined;
    this.texts.set(TERM_FILE, text);
    signature.file = TERM_FILE;
    signature.place = { from: 0, to: text.length };
    const { term, type } = yield* inferAlone(signature, yield* parseTerm(text));
    const printedType = yield* top.print(type, Math.min(maxCharacters, 10_000));
    for (const { global } of signature.declared)
      if (global.sort === "definition" && global.body) global.value = top.value(global.body);
    monitor.recording = recording;
    monitor.isLastRun = isLast;
    const normalForm = yield* top.print(top.value(term), maxCharacters);
    monitor.recording = undefined;
    return { type: printedType, normalForm };
  }

  /** All that went wrong, in order, given the error that one of the above ended with. */
  failuresOf(error: unknown): Failure[] {
    return error instanceof Failed ? this.noted : [...this.noted, this.failureOf(error)];
  }

  /** An error that means nothing to the user is thrown again. */
  private failureOf(error: unknown): Failure {
    const { file, place } = this.signature;
    if (error instanceof LimitError)
      return { cause: "limit", file, from: place.from, to: place.to, message: error.message, details: [] };
    if (!(error instanceof SourceError)) throw error;
    const { from, to, message } = error;
    return error instanceof CheckError
      ? { cause: "ill-typed", file, from, to, message, details: error.details }
      : { cause: "unreadable", file, from, to, message, details: [] };
  }
}
