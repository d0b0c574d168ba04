// What the kinds of task have in common.

import { formatCount, LimitError } from "../../core/limits.ts";
import { pathOf, placesIn, reductsOf } from "../../core/reduce/reducts.ts";
import type { Path } from "../../core/reduce/rules.ts";
import { nameVariables } from "../../core/syntax/naming.ts";
import type { Notation } from "../../core/syntax/notation.ts";
import { type Outline, outline, reach } from "../../core/syntax/outline.ts";
import { noTermError, type Program, readProgram } from "../../core/syntax/program.ts";
import { quote, SourceError } from "../../core/syntax/source-error.ts";
import type { Exposed } from "../../core/term/term.ts";
import { clip } from "../../core/text.ts";
import { code } from "../../explain/brief.ts";
import type { Finish } from "../../explain/pace.ts";
import { segmentsOf } from "../../explain/rows/segments.ts";
import type { Segment, Zone } from "../../explain/views.ts";
import { readOptionsOf } from "../../formats/reading.ts";
import { MAX_TAUGHT_NODES } from "../mistakes/diagnose.ts";
import { firstDifference } from "../mistakes/difference.ts";
import type { Mistake } from "../mistakes/mistakes.ts";
import { namedBinderIn } from "../mistakes/named.ts";
import type { Task } from "./task.ts";
import type { Answer, Marking, Question } from "./views.ts";

export interface Quiz extends Question {
  /** Throws a `SourceError` for an answer that cannot be read. */
  mark(answer: Answer, finish: Finish): Marking | Promise<Marking>;
}

export const RIGHT: Marking = { isRight: true, message: "Right." };

export const TOO_LARGE = `The term is too large to ask about: the limit is ${formatCount(MAX_TAUGHT_NODES)} nodes.`;

export const textOf = (answer: Answer): string => ("text" in answer ? answer.text : "");

export function subjectOf(task: Task): { program: Program; term: Exposed } {
  const program = readProgram(task.program, readOptionsOf(task));
  const term = program.terms[task.term] ?? program.terms.at(-1);
  if (!term) throw noTermError(task.program, program);
  return { program, term };
}

/** Calls `make`, and puts a limit that it meets in the learner's words. */
export function withinSize<T>(make: () => T): T {
  try {
    return make();
  } catch (error) {
    throw error instanceof LimitError ? new LimitError(TOO_LARGE) : error;
  }
}

interface Showing {
  readonly marked?: readonly [Path, Zone];
  readonly offersRedexes?: boolean;
}

/** The whole term. Variables have no ties to their binders, which would give answers away. */
export function shown(term: Exposed, notation: Notation, { marked, offersRedexes }: Showing = {}): Segment[] {
  const root = nameVariables(outline(term, Infinity));
  const at = (path: Path): Outline => reach(root, path) as Outline;
  const paths = offersRedexes ? [...reductsOf(term)].map(([, place]) => pathOf(place)) : [];
  const picks = new Map(paths.map((path) => [at(path), { path }]));
  const zones = new Map(marked ? [[at(marked[0]), [marked[1]]]] : []);
  return segmentsOf(root, { zones, picks, targets: new Map(), inert: true }, notation);
}

/** A word about a free name that the right answer does not have. */
function strangerIn(answer: Exposed, expected: Exposed): string {
  const freeNames = (term: Exposed): string[] =>
    [...placesIn(term)].flatMap(({ node }) => (node.kind === "free" ? node.name : []));
  const known = freeNames(expected);
  const stranger = freeNames(answer).find((name) => !known.includes(name));
  if (!stranger) return "";
  const isRunTogether = stranger.length > 1 && [...stranger].some((letter) => known.includes(letter));
  return `${code(clip(stranger, 30))} ${isRunTogether ? "was read as one name: put spaces between names" : "should not be free here, and a free variable is never renamed"}. `;
}

/** If no usual mistake explains a wrong answer, it is shown with the place at which it first differs. */
export function marking(mistake: Mistake | undefined, answer: Exposed, expected: Exposed, notation: Notation): Marking {
  if (!mistake) return RIGHT;
  const path = mistake.kind === "different" ? firstDifference(answer, expected) : undefined;
  if (!path) return { isRight: false, message: mistake.message, mistake: mistake.kind };
  const message = path.length > 0 ? "Your answer first differs here:" : "Your answer differs in its outermost form:";
  return {
    isRight: false,
    message: strangerIn(answer, expected) + message,
    mistake: mistake.kind,
    segments: shown(answer, notation, { marked: [path, "stuck"] }),
  };
}

export function refuseNamedBinders(text: string, notation: Notation): void {
  const binder = namedBinderIn(text, notation);
  if (binder)
    throw new SourceError(`With indices a binder has no name. Leave out ${quote(binder.name)}, as in λ. 0.`, binder);
}

export function readAnswer(program: Program, text: string, notation: Notation): Exposed {
  const isLetters = notation === "named" && program.notation === "letters";
  const term = program.readTerm(text, isLetters ? "letters" : notation, true);
  if (notation !== "named") refuseNamedBinders(text, notation);
  return term;
}
