// Chooses a notation by reading the text in each that it shows signs of, and comparing the results.
import type { Token } from "../lexer.ts";
import type { InputNotation } from "../notation.ts";
import { SourceError } from "../source-error.ts";
import type { Translation } from "./front-ends.ts";
import {
  codeOf,
  foreignNotations,
  hasWhereClause,
  isDotless,
  isLatex,
  isSurelyLisp,
  isTight,
  maySplit,
  namelessNotations,
} from "./signs.ts";

export interface Attempt<T> {
  readonly value: T;
  readonly free: ReadonlySet<string>;
  /** How many binders nothing refers to. */
  readonly unused: number;
}

export interface Detected<T> {
  readonly value: T;
  readonly alternative?: InputNotation;
}

type Reading<T> = Attempt<T> & Translation;

const SPLIT: Partial<Record<InputNotation, InputNotation>> = {
  named: "letters",
  textbook: "letters",
  latex: "latex-letters",
};

/** Binders that are far likelier to be several letters than one word. */
const RUN_OF_LETTERS = /[λ\\](?:xyz?|abc?|f[gx]|mn|pq|sz|uv)\b/;

/** A longer program that is spaced as ours are, and reads as ours, is not read again for a second opinion. */
const MAX_DOUBTED_LENGTH = 100_000;

const oddities = ({ free, unused }: Attempt<unknown>): number => free.size + unused;

/** Chooses between long names and one-letter names. */
function weigh<T>(long: Reading<T>, split: Reading<T>, code: string): Detected<T> | undefined {
  if (split.tokens.length === long.tokens.length) return undefined;
  const gain = oddities(long) - oddities(split);
  const tight = long.notation === "latex" || isTight(code);
  // Text that is spaced as we print it is split only if that leaves nothing free.
  if (gain > 0 && long.free.size > 0 && (tight || split.free.size === 0)) {
    const isSure = tight && split.free.size < long.free.size;
    return { value: split.value, alternative: isSure ? undefined : long.notation };
  }
  const isSound = gain > 0 || (gain === 0 && (tight || RUN_OF_LETTERS.test(code)));
  return isSound ? { value: long.value, alternative: split.notation } : undefined;
}

/** Throws the `SourceError` of the reading that got furthest, if none succeeds. */
export function detect<T>(
  text: string,
  tokens: readonly Token[],
  parse: (notation: InputNotation) => Translation,
  read: (translation: Translation) => Attempt<T>,
): Detected<T> {
  const code = codeOf(text, tokens);
  let failure: { error: SourceError; reach: number } | undefined;

  function attempt(notation: InputNotation): Reading<T> | undefined {
    let translation: Translation | undefined;
    try {
      translation = parse(notation);
      return { ...translation, ...read(translation) };
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      const isPlainly = translation || (notation === "lisp" && isSurelyLisp(code));
      const reach = isPlainly ? Infinity : error.kind === "unclosed-bracket" ? text.length : error.from;
      if (!failure || reach > failure.reach) failure = { error, reach };
      return undefined;
    }
  }

  function firstOf(notations: readonly InputNotation[]): Reading<T> | undefined {
    for (const notation of notations) {
      const reading = attempt(notation);
      if (reading) return reading;
    }
    return undefined;
  }

  const foreign = foreignNotations(code);
  const nameless = namelessNotations(tokens, code);
  const certain = isLatex(code) ? "latex" : hasWhereClause(tokens) && "haskell";
  const first = firstOf(certain ? [certain] : [...(nameless[0] ? nameless : ["named" as const]), ...foreign]);
  if (!first) throw failure?.error;
  const { notation, value, free } = first;

  if (nameless.includes(notation)) {
    // Others count from 1 as often as from 0, and what we print is not in doubt.
    const mayCountFromOne = notation === "recursive" || (notation === "debruijn" && isDotless(code));
    return { value, alternative: mayCountFromOne ? attempt("debruijn1")?.notation : undefined };
  }
  // To us, most Lisp and `(lambda x: x)(y)` apply the free variables `lambda` and `define`.
  if (notation === "named" && ["lambda", "define", "defun"].some((word) => free.has(word))) {
    const meant = firstOf(foreign.filter((other) => other === "lisp" || other === "python"));
    if (meant) return meant;
  }
  if (notation === "named" && text.length > MAX_DOUBTED_LENGTH && !isTight(code)) return first;
  const letters = SPLIT[notation];
  const split = letters && maySplit(first.tokens) ? attempt(letters) : undefined;
  const weighed = split && weigh(first, split, code);
  if (weighed || notation !== "named") return weighed ?? first;
  const rival = foreign.find(
    (other) => (free.size > 0 || other === "blc") && (attempt(other)?.free.size ?? Infinity) < Math.max(free.size, 1),
  );
  return { value, alternative: rival };
}
