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
import type { Name, WrittenDefinition, WrittenType } from "./syntax/tree.ts";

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

export class Project {
  readonly signature: Signature;
  /** The text of each file read, and of the latest term. */
  readonly texts = new Map<string, string>();
  private readonly read: (path: string) => string | undefined;

  constructor(read: (path: string) => string | undefined, switches: Switches) {
    this.read = read;
    this.signature = new Signature(switches);
  }

  private *load(
    path: string,
    text: string,
    importers: Set<string>,
    into: [string, WrittenDefinition | WrittenType][],
  ): Work<void> {
    this.texts.set(path, text);
    this.signature.file = path;
    const { module, declarations } = yield* parseFile(text);
    const root = rootOf(path, module);
    importers.add(path);
    for (const declaration of declarations) {
      if (declaration.declares !== "import") {
        into.push([path, declaration]);
        continue;
      }
      this.signature.file = path;
      const { name } = declaration;
      const target = root + pathOf(name.name);
      if (importers.has(target))
        throw new SourceError(`The imports form a cycle: ${quote(name.name)} is still being loaded.`, name);
      if (this.texts.has(target)) continue;
      const imported = this.read(target);
      if (imported === undefined)
        throw new SourceError(`There is no file ${quote(pathOf(name.name))} to import.`, name);
      yield* call(this.load(target, imported, importers, into));
    }
    importers.delete(path);
  }

  /** Every file is read before any is checked. */
  *check(path: string, text: string): Work<void> {
    const { signature } = this;
    const declarations: [string, WrittenDefinition | WrittenType][] = [];
    yield* this.load(path, text, new Set(), declarations);
    signature.equivalenceType = signature.top.value(
      (yield* inferAlone(signature, yield* parseTerm(EQUIVALENCE_SOURCE))).term,
    );
    for (const [file, declaration] of declarations) {
      signature.file = file;
      signature.place = declaration.name;
      yield* call(
        declaration.declares === "type"
          ? checkDataType(signature, declaration)
          : checkDefinition(signature, declaration),
      );
    }
  }

  /** Definitions are computed afresh, so that the work does not depend on what was asked before. */
  *evaluate(text: string, maxCharacters: number, recording?: Recording): Work<Evaluated> {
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
    const normalForm = yield* top.print(top.value(term), maxCharacters);
    monitor.recording = undefined;
    return { type: printedType, normalForm };
  }

  /** What an error from one of the above means to the user. Any other is thrown again. */
  failureOf(error: unknown): Failure {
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
