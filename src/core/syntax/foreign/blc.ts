// Binary lambda calculus: 00 is a λ, 01 an application, and n + 1 ones and a zero the index n.
import type { Token } from "../lexer.ts";
import { SourceError } from "../source-error.ts";
import { tokenAt } from "./tokens.ts";

export function blc(tokens: readonly Token[]): Token[] {
  const output: Token[] = [];
  /** How many more subterms each open λ or application needs. */
  const missing: number[] = [];
  // The first bit of the code being read, where that starts, and the ones that have followed it.
  let [code, start, ones] = ["", 0, 0];
  for (const token of tokens) {
    if (token.kind === "end") {
      if (code || missing.length > 0) throw new SourceError("The bits end before the term does.", token);
      output.push(token);
    } else if (!/^[01]+$/.test(token.text)) {
      throw new SourceError("Binary lambda calculus has only the digits 0 and 1.", token);
    }
    for (let at = token.from; at < token.to; at++) {
      const bit = token.text[at - token.from];
      if (!code) {
        start = at;
        if (missing.length === 0 && (at > token.from || token.indent < 0))
          throw new SourceError("The term is complete before this bit.", { from: at, to: token.to });
      }
      const isIndex = code === "1";
      if (!code || (isIndex && bit === "1")) {
        ones = code ? ones + 1 : 0;
        code = bit as string;
        continue;
      }
      const span = { from: start, to: at + 1 };
      code = "";
      if (isIndex) {
        output.push(tokenAt(span, String(ones), "numeral"));
        for (; missing.at(-1) === 1; missing.pop()) output.push(tokenAt(span, ")"));
        if (missing.length > 0) missing[missing.length - 1] = 1;
        else output.push(tokenAt(span, ";"));
      } else {
        missing.push(bit === "0" ? 1 : 2);
        for (const symbol of bit === "0" ? "(λ." : "(") output.push(tokenAt(span, symbol));
      }
    }
  }
  return output;
}
