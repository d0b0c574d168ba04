import type { Span } from "../../syntax/source-error.ts";

export interface Token extends Span {
  /** A `level` is `@n` or `@@n`. Text that is no token is an `error`, which only the parser reports. */
  readonly kind: "name" | "keyword" | "symbol" | "hole" | "level" | "module" | "comment" | "error" | "end";
  /** With synonyms replaced. */
  readonly text: string;
}

const KEYWORDS: ReadonlySet<string> = new Set(
  "U I Glue glue unglue coe hcom com ap refl case let λ inductive higher import module".split(" "),
);
const SYNONYMS: Readonly<Record<string, string>> = { "\\": "λ", "->": "→", "*": "×", "₁": "1", "₂": "2" };

const SYMBOL = /:=|->|⁻¹|[()[\]{};:,.=|_012₁₂→×∙*\\]/y;
const LEVEL = /@@\d+(?:#\d+)?|@\d+/y;
const LETTER = /\p{L}/uy;
// Searching for an end, and not matching a run, keeps a huge name off the matcher's stack.
const NAME_END = /[^\p{L}\p{N}'-]|$/gu;
const MODULE_END = /[^\p{L}\p{N}.]|$/gu;
const LINE_END = /[\r\n]|$/g;
const SPACE_END = /[^ \t\r\n\ufeff]|$/g;

function matchAt(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}

/** The end of the nested comment that starts at `from`, if it has one. */
function commentEnd(text: string, from: number): number | undefined {
  const marks = /\{-|-\}/g;
  marks.lastIndex = from;
  for (let depth = 0, mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === "{-" ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return undefined;
}

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  const endOf = (pattern: RegExp, from: number): number => (matchAt(pattern, text, from) as RegExpExecArray).index;
  let last = "";

  function scan(from: number): [Token["kind"], number] {
    if (text.startsWith("--", from)) return ["comment", endOf(LINE_END, from)];
    if (text.startsWith("{-", from)) {
      const end = commentEnd(text, from);
      return end ? ["comment", end] : ["error", text.length];
    }
    if ((last === "import" || last === "module") && endOf(MODULE_END, from) > from)
      return ["module", endOf(MODULE_END, from)];
    if (matchAt(LETTER, text, from)) return ["name", endOf(NAME_END, from)];
    if (text[from] === "?")
      return [
        "hole",
        text[from + 1] === "_" ? from + 2 : matchAt(LETTER, text, from + 1) ? endOf(NAME_END, from + 1) : from + 1,
      ];
    if (matchAt(LEVEL, text, from)) return ["level", LEVEL.lastIndex];
    if (matchAt(SYMBOL, text, from)) return ["symbol", SYMBOL.lastIndex];
    return ["error", from + String.fromCodePoint(text.codePointAt(from) as number).length];
  }

  for (let from = endOf(SPACE_END, 0); from < text.length; ) {
    const [kind, to] = scan(from);
    const written = text.slice(from, to);
    const word = kind === "symbol" ? (SYNONYMS[written] ?? written) : written;
    const isKeyword = kind !== "module" && KEYWORDS.has(word);
    tokens.push({ kind: isKeyword ? "keyword" : kind, text: word, from, to });
    if (kind !== "comment") last = isKeyword ? word : "";
    from = endOf(SPACE_END, to);
  }
  const end = tokens.at(-1)?.to ?? 0;
  tokens.push({ kind: "end", text: "", from: end, to: end });
  return tokens;
}
