// Reading for the command line and the library, which unlike the editor seldom want a text's tokens or tree.
import { type Exposed, free } from "../term/term.ts";
import type { Token } from "./lexer.ts";
import { notationOfFile } from "./notation.ts";
import { plainTerms } from "./plain-terms.ts";
import { isTooLong, LONG, type Program, type ReadOptions, readProgram } from "./program.ts";
import type { Atom, Items } from "./tree.ts";

/** A program of plain terms. Its tokens and its tree are made only if they are asked for. */
function readPlainly(text: string, options: ReadOptions): Program | undefined {
  const from = options.from ?? notationOfFile(options.fileName ?? "") ?? "named";
  if (from !== "named" || options.notes || options.bindTwo) return undefined;
  const empty = readProgram("", { ...options, from });
  const meanings = new Map<string, Exposed>(empty.definitions.map((one) => [one.definition.name, one]));
  const plain = plainTerms(text, (name) => {
    if (!meanings.has(name)) meanings.set(name, free(name));
    return meanings.get(name) as Exposed;
  });
  if (!plain) return undefined;
  let known: Program | undefined;
  const inFull = (): Program => {
    known ??= readProgram(text, { ...options, from });
    return known;
  };
  return {
    ...empty,
    ...plain,
    isPlain: true,
    get tokens(): readonly Token[] {
      return inFull().tokens;
    },
    get syntax(): Items {
      return inFull().syntax;
    },
    get free(): readonly Atom[] {
      return inFull().free;
    },
  };
}

/** Gives what `readProgram` gives. */
export function readQuickly(text: string, options: ReadOptions = {}): Program {
  return (text.length >= LONG && !isTooLong(text) && readPlainly(text, options)) || readProgram(text, options);
}
