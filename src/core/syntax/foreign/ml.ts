// OCaml, Standard ML and Rocq. Their types are dropped.
import type { Token } from "../lexer.ts";
import type { Rule } from "./scanner.ts";
import { anonymous, bracketChange, rewrite, tokenAt } from "./tokens.ts";

export const ML: readonly Rule[] = [
  [/^(?:Require|From|open) .*/my, "comment", ""],
  [/;;|(?:Compute|Check|Eval \w+ in)\b/y, "symbol", ";"],
  [/=\?/y, "symbol", "=="],
  [/<=?\?/y, "symbol", (test) => test.slice(0, -1)],
  [/<>/y, "symbol", "!="],
  [/&&|andalso\b/y, "symbol", "&&"],
  [/\|\||orelse\b/y, "symbol", "||"],
  [/@@/y, "symbol", "$"],
  [/div\b(?![\w'])/y, "symbol", "`div"],
  [/mod\b(?![\w'])/y, "symbol", "`mod"],
  [/~(?=\d)/y, "symbol", "-"],
  [/\{(?!-)|[}!]=?/y, "symbol"],
];

const OPENER = /^(?:λ|fun|fn|function|fix|let|val|Definition|Fixpoint)$/;

/** The parameters after the opener at `from`, and where the symbol that ends them is. */
function header(tokens: readonly Token[], from: number): { names: Token[]; end: number } {
  const names: Token[] = [];
  let [open, typeDepth] = [0, Infinity];
  for (let end = from + 1; ; end++) {
    const token = tokens[end] as Token;
    const { kind, text } = token;
    const isArrow = text === "->" && typeDepth === Infinity;
    if (kind === "end" || (open === 0 && (isArrow || /^(=>?|[.,])$/.test(text)))) return { names, end };
    const change = bracketChange(token);
    open += change;
    // Rocq's `{implicit}` parameters are never passed, so they go as types do.
    if (text === ":" || text === "{") typeDepth = Math.min(typeDepth, open);
    if (open < typeDepth) {
      typeDepth = Infinity;
      if (text === ")" && tokens[end - 1]?.text === "(") names.push(anonymous(token));
      else if (change === 0) names.push(token);
    }
  }
}

export function ml(tokens: readonly Token[]): Token[] {
  /** For each `let`, `begin` or `match` that has an `end`, whether that closes a bracket. */
  const ends: boolean[] = [];
  let skipped = -1;
  let isItemHead = true;
  const rewritten = rewrite(tokens, (token, at) => {
    if (at <= skipped) return [];
    const { kind, text } = token;
    const symbol = (spelling: string): Token => tokenAt(token, spelling);
    const wasItemHead = isItemHead || token.indent === 0;
    isItemHead = text === ";" || (wasItemHead && kind === "word" && !OPENER.test(text) && text !== "if");
    if (text === "begin" || (text === "let" && /^(val|fun)$/.test(tokens[at + 1]?.text ?? ""))) {
      ends.push(true);
      return text === "let" ? [symbol("("), symbol("let")] : symbol("(");
    }
    if (text === "match" && ends.length === 0) ends.push(false);
    if (text === "end") return ends.pop() ? symbol(")") : [];
    if (text === "=>") return symbol("->");
    if (text === "." && kind === "symbol" && tokens[at + 1]?.from !== token.to) return symbol(";");
    if (text === "." && tokens[at + 1]?.kind === "end") return [];
    if (text === "=" && !wasItemHead) return symbol("==");
    if (!OPENER.test(text)) return token;

    const { names, end } = header(tokens, at);
    const last = tokens[end] as Token;
    skipped = last.kind === "end" ? end - 1 : end;
    const closing = (spelling: string): Token[] => (last.kind === "end" ? [] : [tokenAt(last, spelling)]);
    if (text === "fix") return [token, ...names, ...closing(".")];
    if (text === "let") return [token, ...names, ...closing(last.text)];
    if (last.text !== "=") return [symbol("λ"), ...names, ...closing(".")];
    const mayRecur = text === "fun" || names[0]?.text === "rec";
    const [name = last, ...parameters] = names[0]?.text === "rec" ? names.slice(1) : names;
    return [symbol(";"), { ...name, mayRecur }, ...parameters, last];
  });
  // Each declaration got a `;` in front, which it may not need.
  return rewrite(rewritten, (token, at) =>
    token.text === ";" && /^(;|let)$/.test(rewritten[at - 1]?.text ?? "") ? [] : token,
  );
}
