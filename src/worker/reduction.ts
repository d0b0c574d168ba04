import { History } from "../core/reduce/history.ts";
import { nextStep } from "../core/reduce/inspect.ts";
import { start } from "../core/reduce/run.ts";
import type { Program } from "../core/syntax/program.ts";
import type { Binders } from "../core/term/scope.ts";
import type { Term } from "../core/term/term.ts";
import { endingOf } from "./ending.ts";
import { substitutionPictures } from "./pictures/substitution.ts";
import { syntaxTree } from "./pictures/syntax-tree.ts";
import { rowOf } from "./rows/row.ts";
import { sourceScopes } from "./source-scopes.ts";
import type { Focus, FoldKey, Moment, Progress, Row, Source } from "./views.ts";

/** Short enough that the next request is heard at once. */
const SLICE_MILLISECONDS = 15;
/** These get longer, so that a short reduction shows its length even on a slow, cold device. */
const FIRST_STEPS = 200;
const FUEL = 50_000;
/** With the other representations, one move can take thousands of times as long. */
const SLOW_FUEL = 1000;

/** One term's reduction, and the views of it. */
export class Reduction {
  private readonly program: Program;
  private readonly source: Source;
  private readonly history: History;
  private readonly scopes: ReadonlyMap<Term, Binders>;

  constructor(program: Program, term: Term, source: Source) {
    this.program = program;
    this.source = source;
    this.history = new History(start(term, source));
    this.scopes = sourceScopes(term);
  }

  /** Works towards `step` for one slice of time. */
  seek(step: number): Progress {
    const { history } = this;
    const start = performance.now();
    const hasTime = (): boolean =>
      performance.now() - start < SLICE_MILLISECONDS * (history.known < FIRST_STEPS ? 20 : 1);
    const fuel = this.source.subst === "skewed" ? FUEL : SLOW_FUEL;
    while (!history.extend(step, fuel) && hasTime());
    return { known: history.known, ended: history.ended };
  }

  has(step: number): boolean {
    return step <= this.history.known;
  }

  async row(step: number, opened: readonly FoldKey[]): Promise<Row> {
    const { notation, pending } = this.source;
    const [previous, state] = this.history.arrivingAt(step);
    const row = rowOf(state, previous, notation, opened);
    if (!pending) return row;
    const { pendingSegments } = await import("./rows/pending.ts");
    return { ...row, segments: pendingSegments(state, this.scopes, notation, opened) };
  }

  async moment(focus: Focus): Promise<Moment> {
    const { step, picture, opened } = focus;
    const { notation } = this.source;
    const [previous, state] = this.history.arrivingAt(step);
    const ending = endingOf(state, this.program, notation);
    if (picture === "tree")
      return { step, ending, tree: syntaxTree(state, previous && nextStep(previous), notation, opened) };
    return { step, ending, ...(await substitutionPictures(state, focus, this.scopes, notation)) };
  }
}
