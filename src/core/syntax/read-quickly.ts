// Reading for the command line and the library, which unlike the editor seldom want a text's tokens or tree.

import { type Exposed, free } from "../term/term.ts";
import { KEYWORDS } from "./cursor.ts";
import { isTight } from "./foreign/evidence.ts";
import type { Token } from "./lexer.ts";
import { notationOfFile } from "./notation.ts";
import { type PlainNames, plainTerms } from "./plain-terms.ts";
import { isTooLong, LONG, type Program, type ReadOptions, readProgram } from "./program.ts";
import type { Atom, Items } from "./tree.ts";

/** With one letter a name is no keyword, no sign of another language, no misspelling and no run of names. */
const SHORT = /^[A-Za-z][\d_']*$/;
/** Besides the keywords, these sway the parser or the choice of notation even in a long text. */
const TELLING = /^(?:fix|where|(?:up)?lambda|def|define|defun|defn)$/;

/** Those names that the parser is sure to read alike, and without a doubt. */
function plainNames(text: string, { definitions }: Program): PlainNames {
  const meanings = new Map<string, Exposed>(definitions.map((one) => [one.definition.name, one]));
  // In a tight text, `λxy.xy`, a longer name may be several letters.
  let isSpaced: boolean | undefined;
  function isSafe(name: string): boolean {
    if (SHORT.test(name)) return true;
    isSpaced ??= !isTight(text);
    return isSpaced && !KEYWORDS.has(name) && !TELLING.test(name);
  }
  return {
    mayBind: isSafe,
    meaningOf(name) {
      if (!meanings.has(name) && SHORT.test(name)) meanings.set(name, free(name));
      return isSafe(name) ? meanings.get(name) : undefined;
    },
  };
}

/** A program of plain terms. Its tokens and its tree are made only if they are asked for. */
function readPlainly(text: string, options: ReadOptions): Program | undefined {
  const from = options.from ?? notationOfFile(options.fileName ?? "") ?? "named";
  if (from !== "named" || options.notes || options.bindTwo) return undefined;
  const empty = readProgram("", { ...options, from });
  const plain = plainTerms(text, plainNames(text, empty));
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
  return (text.length > LONG && !isTooLong(text) && readPlainly(text, options)) || readProgram(text, options);
}
