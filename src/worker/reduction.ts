import { History } from "../core/reduce/history.ts";
import { nextStep } from "../core/reduce/inspect.ts";
import { start } from "../core/reduce/run.ts";
import type { Notation } from "../core/syntax/notation.ts";
import { type Outline, reach } from "../core/syntax/outline.ts";
import type { Program } from "../core/syntax/program.ts";
import type { Binders } from "../core/term/scope.ts";
import type { Term } from "../core/term/term.ts";
import { endingOf } from "./ending.ts";
import { machineList, paperList } from "./list-picture.ts";
import { rowOf } from "./row.ts";
import { sourceScopes } from "./source-scopes.ts";
import { paperOf, redexSnapshot, substitutionTree } from "./substitution-tree.ts";
import { syntaxTree } from "./syntax-tree.ts";
import type { Focus, FoldKey, Moment, Progress, Row, Source } from "./views.ts";

/** Short enough that the next request is heard at once. */
const SLICE_MILLISECONDS = 15;
const FUEL = 50_000;

/** One term's reduction, and the views of it. */
export class Reduction {
  private readonly program: Program;
  private readonly notation: Notation;
  private readonly history: History;
  private readonly scopes: ReadonlyMap<Term, Binders>;

  constructor(program: Program, term: Term, source: Source) {
    this.program = program;
    this.notation = source.notation;
    this.history = new History(start(term, source));
    this.scopes = sourceScopes(term);
  }

  /** Works towards `step` for one slice of time. */
  seek(step: number): Progress {
    const { history } = this;
    const deadline = performance.now() + SLICE_MILLISECONDS;
    while (!history.extend(step, FUEL) && performance.now() < deadline);
    return { known: history.known, ended: history.ended };
  }

  has(step: number): boolean {
    return step <= this.history.known;
  }

  row(step: number, opened: readonly FoldKey[]): Row {
    const [previous, state] = this.history.arrivingAt(step);
    return rowOf(state, previous, this.notation, opened);
  }

  moment({ step, picture, node, lookup, opened }: Focus): Moment {
    const { notation } = this;
    const [previous, state] = this.history.arrivingAt(step);
    const ending = endingOf(state, this.program, notation);
    if (picture === "tree")
      return { step, ending, tree: syntaxTree(state, previous && nextStep(previous), notation, opened) };

    const shot = redexSnapshot(state, opened);
    const paper = paperOf(state, shot);
    const tree = substitutionTree(shot, paper, notation);
    const selected = paper && node && (reach(paper.body, node) as Outline);
    const list =
      selected && paper.arrivals.has(selected)
        ? paperList(paper, selected, lookup, notation)
        : machineList(state, shot.step, this.scopes, lookup, notation);
    return { step, ending, tree, list };
  }
}
