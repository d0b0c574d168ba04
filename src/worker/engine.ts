import type { RepresentationName } from "../core/subst/names.ts";
import { type Token, tokenize } from "../core/syntax/lexer.ts";
import { isTooLong, noTermError, type Program, readProgram } from "../core/syntax/program.ts";
import { SourceError, type Span } from "../core/syntax/source-error.ts";
import type { Term } from "../core/term/term.ts";
import { clip } from "../explain/brief.ts";
import { completions, highlights } from "../explain/editor/highlight.ts";
import { problemOf } from "../explain/problem.ts";
import { Reduction } from "../explain/reduction/reduction.ts";
import type { TypeReport } from "../explain/types/report.ts";
import type {
  Completion,
  Focus,
  FoldKey,
  Highlight,
  Loaded,
  LoadResult,
  Moment,
  Progress,
  Row,
  Source,
} from "../explain/views.ts";
import type { Checked, SubstitutionView, ThinningView } from "../explain/workbench/views.ts";
import { readOptionsOf, withReadingFixed, withReadingReleased } from "../formats/reading.ts";
import type { Operation, View, Workbench } from "../formats/view.ts";
import type { Finding } from "../teach/homework/check-homework.ts";
import { inSlices } from "./slice.ts";

const MAX_TERMS_LISTED = 500;
/** Browsers round their clocks to as much as a millisecond. */
const COST_MILLISECONDS = 8;

function summaryOf(program: Program, text: string, term: number): Omit<Loaded, "isUnchanged"> {
  const { terms } = program.syntax;
  const first = Math.max(0, Math.min(term - MAX_TERMS_LISTED / 2, terms.length - MAX_TERMS_LISTED));
  const listed = terms.slice(first, first + MAX_TERMS_LISTED).map(({ from, to }, at) => ({
    at: first + at,
    text: clip(text.slice(from, Math.min(to, from + 200)).replace(/\s+/g, " "), 40),
  }));
  return {
    notation: program.notation,
    alternative: program.alternative,
    mode: program.mode,
    terms: listed,
    term,
    termCount: terms.length,
  };
}

function callIn(module: object, name: string, parameters: readonly unknown[]): unknown {
  return (module as Record<string, (...parameters: unknown[]) => unknown>)[name]?.(...parameters);
}

/** Everything that the page can ask for. */
export class Engine {
  /** These two follow the latest text; the reduction is of the latest text that could be read. */
  private tokens: readonly Token[] = [];
  private program: Program | undefined;
  private reduction: Reduction | undefined;

  private source: Source | undefined;
  private wording = "";

  private get current(): Reduction {
    if (!this.reduction) throw new Error("No program is loaded.");
    return this.reduction;
  }

  load(source: Source): LoadResult {
    const text = source.program;
    this.source = source;
    this.tokens = isTooLong(text) ? [] : tokenize(text);
    this.program = undefined;
    try {
      const program = readProgram(text, readOptionsOf(source), this.tokens);
      this.program = program;
      if (program.terms.length === 0) throw noTermError(text, program);
      const at = source.term >= 0 && source.term < program.terms.length ? source.term : program.terms.length - 1;
      this.reduction = new Reduction(program, program.terms[at] as Term, source);
      const wording =
        program.notation +
        program.tokens
          .flatMap(({ kind, text: word, indent }) =>
            kind === "comment" ? [] : indent < 0 ? word : `\n${indent} ${word}`,
          )
          .join(" ");
      const isUnchanged = wording === this.wording;
      this.wording = wording;
      return { loaded: { ...summaryOf(program, text, at), isUnchanged } };
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      return { problem: problemOf(error, text) };
    }
  }

  highlights(range: Span): Highlight[] {
    return highlights(this.tokens, this.program, range);
  }

  async types(): Promise<TypeReport | undefined> {
    const { typeReport } = await import("../explain/types/report.ts");
    return this.source && typeReport(this.source);
  }

  completions(prefix: string, at: number): Completion[] {
    return completions(this.tokens, prefix, at);
  }

  seek(step: number): Progress {
    return this.current.seek(step);
  }

  rows(wanted: readonly { step: number; opened: readonly FoldKey[] }[]): Promise<Row[]> {
    // The page may still be asking about the reduction before this one.
    const reached = wanted.filter(({ step }) => this.current.has(step));
    return Promise.all(reached.map(({ step, opened }) => this.current.row(step, opened)));
  }

  moment(focus: Focus): Promise<Moment> {
    return this.current.moment(focus);
  }

  /** Calls one of `panels/`, on the current reduction. `app/state/panels.ts` gives this its types. */
  async panel(name: string, parameters: readonly unknown[]): Promise<unknown> {
    return callIn(await import("./panels/index.ts"), name, [this.current, ...parameters]);
  }

  /** Calls one of `teach/`, which keep no state. `app/teach/teacher.ts` gives this its types. */
  async teach(name: string, parameters: readonly unknown[]): Promise<unknown> {
    return callIn(await import("../teach/questions/questions.ts"), name, parameters);
  }

  /** Calls one of `cubical/`. `app/cubical/state.ts` gives this its types. */
  async cubical(name: string, parameters: readonly unknown[]): Promise<unknown> {
    return callIn(await import("../explain/cubical/highlight.ts"), name, parameters);
  }

  /** The verdict on each step of the latest text, if that is homework and is still the latest by then. */
  async homework(): Promise<Finding[] | undefined> {
    const { program, source } = this;
    if (!source || program?.notation !== "lc") return [];
    const { findingsIn } = await import("../teach/homework/findings.ts");
    return inSlices(findingsIn(source.program), () => this.source === source);
  }

  async substitution(workbench: Workbench): Promise<Checked<SubstitutionView>> {
    return (await import("../explain/workbench/workbench.ts")).substitutionView(workbench);
  }

  async thinning(text: string): Promise<Checked<ThinningView>> {
    return (await import("../explain/workbench/workbench.ts")).thinningView(text);
  }

  async cost(name: RepresentationName, operation: Operation, size: number): Promise<number | undefined> {
    return (await import("../explain/workbench/costs.ts")).costOf(name, operation, size, COST_MILLISECONDS);
  }

  withReadingFixed(view: View): View {
    return withReadingFixed(view);
  }

  withReadingReleased(view: View): View {
    return withReadingReleased(view);
  }

  async encode(view: View): Promise<string> {
    const { encodeView } = await import("../formats/link.ts");
    return encodeView(withReadingFixed(view));
  }

  async decode(link: string): Promise<View> {
    const { decodeView } = await import("../formats/link.ts");
    return withReadingReleased(decodeView(link));
  }
}
