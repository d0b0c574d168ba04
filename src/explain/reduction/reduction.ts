import { History } from "../../core/reduce/history.ts";
import { FIRST_MILESTONE } from "../../core/reduce/loops.ts";
import { start } from "../../core/reduce/run.ts";
import type { Program } from "../../core/syntax/program.ts";
import type { Binders } from "../../core/term/scope.ts";
import type { Term } from "../../core/term/term.ts";
import { type Pace, toTheEnd } from "../pace.ts";
import type { Ending, Progress, Source } from "../views.ts";
import { endingOf } from "./ending.ts";
import { sourceScopes } from "./source-scopes.ts";

/** These get longer, so that a short reduction or loop is known as one even on a slow, cold device. */
const FIRST_STEPS = FIRST_MILESTONE + 64;
const FUEL = 50_000;
/** With the other representations, one move can take thousands of times as long. */
const SLOW_FUEL = 1000;

/** One term's reduction, and the work in progress on its views. */
export class Reduction {
  readonly program: Program;
  readonly term: Term;
  readonly source: Source;
  readonly history: History;
  readonly fuel: number;
  readonly pace: Pace;
  readonly scopes: ReadonlyMap<Term, Binders>;
  private readonly jobs = new Map<string, { key: string; job: unknown }>();

  constructor(program: Program, term: Term, source: Source, pace: Pace = toTheEnd) {
    this.pace = pace;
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

  /** Works towards `step` for as long as the pace allows. */
  seek(step: number): Progress {
    const { history } = this;
    this.pace(
      () => history.extend(step, this.fuel),
      () => (history.known < FIRST_STEPS ? 20 : 1),
    );
    return { known: history.known, ended: history.ended, loop: history.loop?.step };
  }

  has(step: number): boolean {
    return step <= this.history.known;
  }

  ending(step: number): Ending | undefined {
    return endingOf(this.history.at(step), this.program, this.source.notation, this.history.loop);
  }
}
