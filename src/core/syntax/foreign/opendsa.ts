// OpenDSA's grammar: a λ's body is one variable, λ or bracket, so that `(λx.(x y) z)` is a redex.
import { isName } from "../cursor.ts";
import type { Token } from "../lexer.ts";
import { rewrite, tokenAt } from "./tokens.ts";

export function opendsa(tokens: readonly Token[]): Token[] {
  /** For each open bracket, how many λs just before it wait for their body. */
  const outer: number[] = [];
  let waiting = 0;
  let inBinder = false;
  return rewrite(tokens, (token) => {
    if (token.text === "λ") {
      inBinder = true;
      waiting++;
      return [tokenAt(token, "("), token];
    }
    if (inBinder) {
      inBinder = token.text !== ".";
      return token;
    }
    if (token.text === "(") {
      outer.push(waiting);
      waiting = 0;
    }
    if (token.text !== ")" && !isName(token)) return token;
    const ended = token.text === ")" ? (outer.pop() ?? 0) : waiting;
    waiting = 0;
    return [token, ...Array.from({ length: ended }, () => tokenAt(token, ")"))];
  });
}
