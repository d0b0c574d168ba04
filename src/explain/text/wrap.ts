// Lines that never pass their width. They break by structure where they can, and anywhere if they must.
import { type Line, linesOf } from "../../core/syntax/line-breaks.ts";
import type { Token } from "./tokens.ts";

export type Measure = (token: Token) => number;
export type TokenLine = Line<Token>;

const CONTINUED: Token = { text: "↵", role: "continued" };

export const widthOfLine = ({ indent, items }: TokenLine, measure: Measure): number =>
  items.reduce((width, token) => width + measure(token), indent);

function trimmed({ indent, items }: TokenLine): TokenLine {
  const trim = (token: Token, at: number): Token => {
    if (at > 0 && at < items.length - 1) return token;
    const text = at === 0 ? token.text.trimStart() : token.text;
    return { ...token, text: at === items.length - 1 ? text.trimEnd() : text };
  };
  return { indent, items: items.map(trim).filter(({ text }) => text !== "") };
}

/** The longest start of `word`, from `from`, that fits in `room`. It has at least one character. */
function fittingEnd(word: Token, characters: readonly string[], from: number, room: number, measure: Measure): number {
  const fits = (to: number): boolean => measure({ ...word, text: characters.slice(from, to).join("") }) <= room;
  let end = from + 1;
  for (let stride = 2 ** Math.ceil(Math.log2(Math.max(2, room)) + 1); stride >= 1; stride /= 2)
    if (end + stride <= characters.length && fits(end + stride)) end += stride;
  return end;
}

/** Breaks a line that has no gap left: a run of brackets between two of them, and a long word inside it. */
function forced(line: TokenLine, width: number, measure: Measure): TokenLine[] {
  const indent = Math.min(line.indent + 2, Math.floor(width / 2));
  const lines = [{ indent: line.indent, items: [] as Token[] }];
  let used = line.indent;
  const add = (token: Token): void => {
    lines.at(-1)?.items.push(token);
    used += measure(token);
  };
  const breakLine = (): void => {
    lines.push({ indent, items: [] });
    used = indent;
  };

  for (const token of line.items) {
    if (used + measure(token) <= width) add(token);
    else if (indent + measure(token) <= width) {
      breakLine();
      add(token);
    } else {
      if (used > width / 2) breakLine();
      const characters = Array.from(token.text);
      for (let from = 0; from < characters.length; ) {
        const to = fittingEnd(token, characters, from, width - used - measure(CONTINUED), measure);
        add({ ...token, text: characters.slice(from, to).join("") });
        from = to;
        if (to === characters.length) break;
        add({ ...CONTINUED, isRedex: token.isRedex });
        breakLine();
      }
    }
  }
  return lines.map(trimmed).filter(({ items }) => items.length > 0);
}

export function wrap(tokens: readonly Token[], width: number, measure: Measure): TokenLine[] {
  return linesOf(tokens, width, measure)
    .map(trimmed)
    .flatMap((line) => (widthOfLine(line, measure) <= width ? [line] : forced(line, width, measure)));
}
