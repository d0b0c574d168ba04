import { readOptionsOf, withReadingFixed, withReadingReleased } from "../core/link/reading.ts";
import type { View } from "../core/link/view.ts";
import { type Token, tokenize } from "../core/syntax/lexer.ts";
import { isTooLong, noTermError, type Program, readProgram } from "../core/syntax/program.ts";
import { positionOf, SourceError, type Span } from "../core/syntax/source-error.ts";
import type { Term } from "../core/term/term.ts";
import { clip } from "./brief.ts";
import { completions, highlights } from "./highlight.ts";
import { Reduction } from "./reduction.ts";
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
} from "./views.ts";

const MAX_TERMS_LISTED = 500;

function summaryOf(program: Program, text: string, term: number): Loaded {
  const { terms } = program.syntax;
  const first = Math.max(0, Math.min(term - MAX_TERMS_LISTED / 2, terms.length - MAX_TERMS_LISTED));
  const listed = terms.slice(first, first + MAX_TERMS_LISTED).map(({ from, to }, at) => ({
    at: first + at,
    text: clip(text.slice(from, Math.min(to, from + 200)).replace(/\s+/g, " "), 40),
  }));
  return { notation: program.notation, mode: program.mode, terms: listed, term, termCount: terms.length };
}

/** Everything that the page can ask for. */
export class Engine {
  /** These two follow the latest text; the reduction is of the latest text that could be read. */
  private tokens: readonly Token[] = [];
  private program: Program | undefined;
  private reduction: Reduction | undefined;

  private get current(): Reduction {
    if (!this.reduction) throw new Error("No program is loaded.");
    return this.reduction;
  }

  load(source: Source): LoadResult {
    const text = source.program;
    this.tokens = isTooLong(text) ? [] : tokenize(text);
    this.program = undefined;
    try {
      const program = readProgram(text, readOptionsOf(source), this.tokens);
      this.program = program;
      if (program.terms.length === 0) throw noTermError(text, program);
      const at = source.term >= 0 && source.term < program.terms.length ? source.term : program.terms.length - 1;
      this.reduction = new Reduction(program, program.terms[at] as Term, source);
      return { loaded: summaryOf(program, text, at) };
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      return { problem: { message: error.message, from: error.from, to: error.to, ...positionOf(text, error.from) } };
    }
  }

  highlights(range: Span): Highlight[] {
    return highlights(this.tokens, this.program, range);
  }

  completions(prefix: string, at: number): Completion[] {
    return completions(this.tokens, prefix, at);
  }

  seek(step: number): Progress {
    return this.current.seek(step);
  }

  rows(wanted: readonly { step: number; opened: readonly FoldKey[] }[]): Row[] {
    // The page may still be asking about the reduction before this one.
    return wanted
      .filter(({ step }) => this.current.has(step))
      .map(({ step, opened }) => this.current.row(step, opened));
  }

  moment(focus: Focus): Moment {
    return this.current.moment(focus);
  }

  async encode(view: View): Promise<string> {
    const { encodeView } = await import("../core/link/link.ts");
    return encodeView(withReadingFixed(view));
  }

  async decode(link: string): Promise<View> {
    const { decodeView } = await import("../core/link/link.ts");
    return withReadingReleased(decodeView(link));
  }
}
