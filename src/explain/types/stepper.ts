// The Types tab: one moment of an inference, or of the unification of two typed-in types.

import { formatCount } from "../../core/limits.ts";
import { Cursor } from "../../core/syntax/cursor.ts";
import { tokenize } from "../../core/syntax/lexer.ts";
import { nodesOf, outline } from "../../core/syntax/outline.ts";
import { parseType } from "../../core/syntax/parse-type.ts";
import { SourceError } from "../../core/syntax/source-error.ts";
import type { TypeSyntax } from "../../core/syntax/tree.ts";
import type { Term } from "../../core/term/term.ts";
import { writtenType } from "../../core/types/annotation.ts";
import { withAssumptions } from "../../core/types/check.ts";
import { UNIFIER_NAMES, type UnifierName } from "../../core/types/names.ts";
import { Workshop } from "../../core/types/type.ts";
import type { Typing } from "../../formats/view.ts";
import { code } from "../brief.ts";
import { MAX_TYPED_CHARACTERS } from "../editor/summary.ts";
import { problemOf } from "../problem.ts";
import type { Reduction } from "../reduction/reduction.ts";
import type { Problem } from "../views.ts";
import { type Derivation, derivationAt, outlinesOf, sentenceAt } from "./derivation.ts";
import { type HeapNode, heapPicture } from "./heap-picture.ts";
import { type Event, type Recording, recordEquation, recordInference } from "./recording.ts";
import { noted } from "./report.ts";
import { type Namer, numbered } from "./wording.ts";

const MAX_TERM_NODES = 300;
const MAX_TYPE_CHARACTERS = 2000;

export interface Holding {
  readonly unifier: UnifierName;
  readonly sides: readonly HeapNode[];
  readonly built: number;
}

export interface TypeMoment {
  readonly position: number;
  /** The position of the verdict, after every step. */
  readonly last: number;
  readonly sentence: string;
  readonly failed?: boolean;
  readonly derivation?: Derivation;
  readonly holdings: readonly Holding[];
  readonly problems?: readonly (Problem | undefined)[];
}

export const TOO_LARGE = `Only terms of up to ${MAX_TERM_NODES} nodes get a derivation. The command line gives the type of any.`;

export function isSmall({ source, term }: Reduction): boolean {
  return (
    source.program.length <= MAX_TYPED_CHARACTERS &&
    nodesOf(outline(term, MAX_TERM_NODES)).every(({ children }) => children)
  );
}

function readType(text: string): TypeSyntax {
  if (text.length > MAX_TYPE_CHARACTERS)
    throw new SourceError(`A type may have ${formatCount(MAX_TYPE_CHARACTERS)} characters here.`, {
      from: 0,
      to: text.length,
    });
  const cursor = new Cursor(
    tokenize(text).filter(({ kind }) => kind !== "comment"),
    [],
  );
  const syntax = parseType(cursor);
  if (cursor.peek().kind !== "end") cursor.fail("“->”, “*”, “+” or the end");
  const workshop = new Workshop();
  writtenType(syntax, new Map(), () => workshop.variable(0), workshop);
  return syntax;
}

function problemIn(text: string): Problem | undefined {
  try {
    readType(text);
    return undefined;
  } catch (error) {
    if (error instanceof SourceError) return problemOf(error, text);
    throw error;
  }
}

/** Unifiers may skip different moves, so they are lined up by the bindings that they have made. */
function holdingOf(unifier: UnifierName, { events }: Recording, now: Event, nameOf: Namer): Holding {
  const ofEquation = events.filter(
    ({ equations, kind }) => equations === now.equations && (kind === "equate" || kind === "move"),
  );
  const upTo = ofEquation.filter(({ binds }) => binds <= now.binds);
  const isOwn = events.includes(now);
  const event = isOwn && now.kind === "move" ? now : now.kind === "equate" ? upTo[0] : upTo.at(-1);
  if (!event)
    return { unifier, sides: [], built: isOwn || now.equations === 0 ? now.built : (events.at(-1)?.built ?? 0) };
  return { unifier, sides: heapPicture(event, ofEquation[0]?.built ?? 0, nameOf), built: event.built };
}

function verdictOf({ result }: Recording, isEquation: boolean): string {
  if (result.type === undefined) return result.message;
  if (!isEquation) return `The most general type is ${code(withAssumptions(result))}.`;
  const values = result.assumptions.map(([name, type]) => code(`${name} = ${type}`)).join(", ");
  return `Both become ${code(result.type)}${values && `, with ${values}`}.`;
}

export function typeMoment(reduction: Reduction, term: number, typing: Typing): TypeMoment {
  const { subject, left, right, unifier, sideBySide, position: wanted } = typing;
  const isEquation = subject === "equation";
  const nothing = { position: 0, last: 0, holdings: [] };
  const problems = isEquation ? [left, right].map(problemIn) : [];
  if (problems.some(Boolean)) return { ...nothing, sentence: "", problems };
  if (!isEquation && !isSmall(reduction)) return { ...nothing, sentence: TOO_LARGE };

  let nameOf = numbered;
  const record = (name: UnifierName): Recording & { written?: string[] } =>
    reduction.job(`types ${name}`, isEquation && [left, right], () => {
      if (isEquation) {
        const recording = recordEquation(readType(left), readType(right), { unifier: name });
        return { ...recording, written: [...recording.names.keys()] };
      }
      const { program, notes } = noted(reduction.source);
      return recordInference(program.terms.at(term) as Term, { unifier: name, notes }, true, {
        plainNodes: 60,
        maxCharacters: 400,
      });
    });
  const recording = record(unifier);
  const { events, root, result, written } = recording;
  if (written) nameOf = ({ id }) => written[id - 1] as string;

  const position = Math.min(wanted ?? Infinity, events.length);
  const now = events[Math.min(position, events.length - 1)];
  const isOver = position === events.length;
  const failed = isOver && result.type === undefined;
  if (!now) return { ...nothing, sentence: verdictOf(recording, isEquation), failed };
  const outlines = root ? outlinesOf(root) : new Map();
  const blamed = failed
    ? ([...outlines.keys()].find(({ term: node }) => node === result.term) ?? now.judgement)
    : undefined;
  const isLate = failed && unifier === "functional-sharing" && result.kind === "infinite";
  return {
    position,
    last: events.length,
    failed,
    sentence: isOver
      ? verdictOf(recording, isEquation) +
        (isLate ? " This unifier has no occurs check: it made the cycle, and found it afterwards." : "")
      : sentenceAt(now, events[position - 1]?.bindings ?? now.bindings, outlines, nameOf),
    derivation: derivationAt(events.slice(0, position + 1), outlines, nameOf, blamed),
    holdings: (sideBySide ? UNIFIER_NAMES : [unifier]).map((name) => holdingOf(name, record(name), now, nameOf)),
  };
}
