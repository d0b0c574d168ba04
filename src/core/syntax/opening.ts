// A long text that goes wrong at once is refused without a look at the rest.
import { INPUT_NOTATIONS, type InputNotation } from "./notation.ts";
import { SourceError } from "./source-error.ts";

const OPENING = 400;
/** What any of these starts may be closed or explained far ahead, so the opening ends before them. */
const REACHES_AHEAD = /[([{"'`/\\]/;

type Read = (opening: string, notation?: InputNotation) => unknown;

function errorIn(opening: string, read: Read, notation?: InputNotation): SourceError | undefined {
  try {
    read(opening, notation);
    return undefined;
  } catch (error) {
    if (error instanceof SourceError) return error;
    throw error;
  }
}

/** Throws if every notation stumbles over a sign in the opening. A word is not enough, as it may be defined later. */
export function refuseByOpening(text: string, read: Read): void {
  const opening = text.slice(0, OPENING).split(REACHES_AHEAD)[0] as string;
  const isFinal = (error: SourceError | undefined): boolean =>
    error !== undefined && error.to < OPENING / 2 && /^[^\p{L}\p{N}_\s]+$/u.test(opening.slice(error.from, error.to));
  const error = errorIn(opening, read);
  // To Lisp most signs are names, but it is never tried on a text that starts otherwise.
  const possible = INPUT_NOTATIONS.filter((notation) => notation !== "lisp" || /^\s*[;#(]/.test(text));
  if (isFinal(error) && possible.every((notation) => isFinal(errorIn(opening, read, notation)))) throw error;
}
