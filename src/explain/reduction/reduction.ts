import { History } from "../../core/reduce/history.ts";
import { nextStep } from "../../core/reduce/inspect.ts";
import { FIRST_MILESTONE } from "../../core/reduce/loops.ts";
import { start } from "../../core/reduce/run.ts";
import type { Program } from "../../core/syntax/program.ts";
import type { Binders } from "../../core/term/scope.ts";
import type { Term } from "../../core/term/term.ts";
import { forOneSlice, SLICE_MILLISECONDS } from "../../worker/slice.ts";
import { rowOf } from "../rows/row.ts";
import { substitutionPictures } from "../trees/substitution.ts";
import { syntaxTree } from "../trees/syntax-tree.ts";
import type { Ending, Focus, FoldKey, Moment, Progress, Row, Source } from "../views.ts";
import { endingOf } from "./ending.ts";
import { sourceScopes } from "./source-scopes.ts";

/** These get longer, so that a short reduction or loop is known as one even on a slow, cold device. */
const FIRST_STEPS = FIRST_MILESTONE + 64;
const FUEL = 50_000;
/** With the other representations, one move can take thousands of times as long. */
const SLOW_FUEL = 1000;

/** One term's reduction, and the views of it. */
export class Reduction {
  readonly program: Program;
  readonly term: Term;
  readonly source: Source;
  readonly history: History;
  readonly fuel: number;
  private readonly scopes: ReadonlyMap<Term, Binders>;
  private readonly jobs = new Map<string, { key: string; job: unknown }>();

  constructor(program: Program, term: Term, source: Source) {
    this.program = program;
    this.term = term;
    this.source = source;
    this.history = new History(start(term, source), source.choices);
    this.fuel = source.subst === "skewed" ? FUEL : SLOW_FUEL;
    this.scopes = sourceScopes(term);
  }

  /** The work in progress of one kind. It is made anew when its `key` changes. */
  job<T>(kind: string, key: unknown, make: () => T): T {
    if (this.jobs.get(kind)?.key !== JSON.stringify(key))
      this.jobs.set(kind, { key: JSON.stringify(key), job: make() });
    return this.jobs.get(kind)?.job as T;
  }

  /** Works towards `step` for one slice of time. */
  seek(step: number): Progress {
    const { history } = this;
    forOneSlice(
      () => history.extend(step, this.fuel),
      () => SLICE_MILLISECONDS * (history.known < FIRST_STEPS ? 20 : 1),
    );
    return { known: history.known, ended: history.ended, loop: history.loop?.step };
  }

  has(step: number): boolean {
    return step <= this.history.known;
  }

  ending(step: number): Ending | undefined {
    return endingOf(this.history.at(step), this.program, this.source.notation, this.history.loop);
  }

  async row(step: number, opened: readonly FoldKey[]): Promise<Row> {
    const [previous, state] = this.history.arrivingAt(step);
    const row = rowOf(state, previous, this.source, opened);
    if (!this.source.pending) return row;
    const { pendingSegments } = await import("../rows/pending.ts");
    return { ...row, segments: pendingSegments(state, this.scopes, this.source.notation, opened) };
  }

  async moment(focus: Focus): Promise<Moment> {
    const { step, picture, opened } = focus;
    const [previous, state] = this.history.arrivingAt(step);
    const ending = this.ending(step);
    if (picture === "tree")
      return { step, ending, tree: syntaxTree(state, previous && nextStep(previous), this.source, opened) };
    if (picture !== "substitution") return { step, ending };
    return { step, ending, ...(await substitutionPictures(state, focus, this.scopes, this.source.notation)) };
  }
}
