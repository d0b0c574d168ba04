// John Tromp's `.lam` files: a λ takes one name and needs no dot, and lines mean nothing.
import { isName } from "../cursor.ts";
import type { Token } from "../lexer.ts";
import type { Rule } from "./scanner.ts";
import { flatten, rewrite, tokenAt } from "./tokens.ts";

export const TROMP: readonly Rule[] = [
  [/^#(?:include|define|if|ifdef|ifndef)\b/my, "invalid", "Preprocessor lines are not read. Expand them first."],
  [/\d+(?![\w'])/y, "numeral"],
  [/[\d'][\w']*/y, "word"],
];

export function tromp(tokens: readonly Token[]): Token[] {
  const taken = new Set(tokens.map(({ text }) => text));
  /** `2x` becomes `_2x`, so that a result can be read again as ours. */
  function spelling({ kind, text }: Token): string {
    if (kind !== "word" || !/^[\d']/.test(text)) return text;
    let name = `_${text}`;
    while (taken.has(name)) name = `_${name}`;
    return name;
  }

  const ours = rewrite(tokens, (token, at) => {
    if (!isName(token)) return token;
    const name = { ...token, text: spelling(token), mayRecur: true };
    const needsDot = tokens[at - 1]?.text === "λ" && !/^(\.|->)$/.test(tokens[at + 1]?.text ?? "");
    return needsDot ? [name, tokenAt(token, ".")] : name;
  });
  // A file that starts with a definition is laid out as ours are.
  return tokens[1]?.text === "=" ? ours : flatten(ours);
}
