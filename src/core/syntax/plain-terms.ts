// Very long texts are written by programs, and hold little but λ, brackets and names. Such a text
// is read straight into terms, with no tokens and no tree. At anything else this gives up, and the parser reads it.
import { app, type Exposed, lam, variable } from "../term/term.ts";
import { endOf } from "./lexer.ts";

const NAME = /[A-Za-z][\w']*/y;
const PARAMETERS = /[^.\n]{1,200}\./y;
const COMMENT = /--[^\r\n]*/y;
const BRACKET = "(";

/** A name that is refused leaves the text to the parser. */
export interface PlainNames {
  mayBind(name: string): boolean;
  /** What a name means where no λ binds it. */
  meaningOf(name: string): Exposed | undefined;
}

function parametersIn(text: string): string[] | undefined {
  const names = text.split(" ").filter((name) => name !== "");
  return names.length > 0 && names.every((name) => endOf(NAME, name, 0) === name.length) ? names : undefined;
}

/** The terms after `from`: one to a line, unless a bracket is open. */
export function plainTerms(
  text: string,
  from: number,
  { mayBind, meaningOf }: PlainNames,
): { terms: Exposed[]; starts: number[] } | undefined {
  const terms: Exposed[] = [];
  const starts: number[] = [];
  /** Each open bracket or parameter, innermost last, and the application that stood before it. */
  const opened: string[] = [];
  const before: (Exposed | undefined)[] = [];
  const levels = new Map<string, number[]>();
  let size = 0;
  let brackets = 0;
  let term: Exposed | undefined;

  function append(operand: Exposed): void {
    term = term ? app(term, operand) : operand;
  }
  function open(what: string): void {
    opened.push(what);
    before.push(term);
    term = undefined;
  }
  /** Ends the λs up to the innermost bracket, and that too. Tells whether they had a body. */
  function close(): boolean {
    for (let what = opened.pop(); what && term; what = opened.pop()) {
      const inner = term;
      term = before.pop();
      append(what === BRACKET ? inner : lam(what, inner));
      if (what === BRACKET) break;
      levels.get(what)?.pop();
      size--;
    }
    return term !== undefined;
  }

  for (let at = from; at <= text.length; ) {
    const character = at < text.length ? text[at] : "\n";
    let end = at + 1;
    if (!term && opened.length === 0) starts[terms.length] = at;
    if (character === "(") {
      open(BRACKET);
      brackets++;
    } else if (character === ")") {
      if (brackets-- === 0 || !close()) return undefined;
    } else if (character === "λ" || character === "\\") {
      end = endOf(PARAMETERS, text, at + 1);
      const names = parametersIn(text.slice(at + 1, end - 1));
      if (!names) return undefined;
      for (const name of names) {
        if (!levels.has(name) && mayBind(name)) levels.set(name, []);
        if (!levels.get(name)?.push(size++)) return undefined;
        open(name);
      }
    } else if (character === "\n" || character === "\r") {
      if (brackets === 0 && (term || opened.length > 0)) {
        if (!close()) return undefined;
        terms.push(term as Exposed);
        term = undefined;
      }
    } else if (character === " ") {
      // Outside brackets, an indented line may continue the one before.
      if (!term && opened.length === 0) return undefined;
    } else {
      end = endOf(character === "-" ? COMMENT : NAME, text, at);
      if (end === at) return undefined;
      if (character !== "-") {
        const name = text.slice(at, end);
        const level = levels.get(name)?.at(-1);
        const meaning = level === undefined ? meaningOf(name) : variable(size - 1 - level);
        if (!meaning) return undefined;
        append(meaning);
      }
    }
    at = end;
  }
  return brackets === 0 && terms.length > 0 ? { terms, starts: starts.slice(0, terms.length) } : undefined;
}
