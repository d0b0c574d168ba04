// Indices written without spaces, as in `λλ21`.
import type { Token } from "../lexer.ts";

/** Whether some numeral can only be several indices, and nothing shows that indices are spaced. */
function hasRunOfIndices(tokens: readonly Token[]): boolean {
  const outerDepths: number[] = [];
  let depth = 0;
  let found = false;
  for (const [at, { kind, text, indent }] of tokens.entries()) {
    if (indent === 0 && outerDepths.length === 0) depth = 0;
    if (text === "." || (kind === "numeral" && indent < 0 && tokens[at - 1]?.kind === "numeral")) return false;
    if (text === "λ") depth++;
    else if (text === "(") outerDepths.push(depth);
    else if (text === ")") depth = outerDepths.pop() ?? 0;
    else if (kind === "numeral" && text.length > 1 && depth > 0) found ||= text[0] === "0" || Number(text) > depth;
  }
  return found;
}

export function splitDigits(tokens: readonly Token[]): readonly Token[] {
  if (!hasRunOfIndices(tokens)) return tokens;
  return tokens.flatMap((token): Token | Token[] => {
    const { kind, from, indent } = token;
    if (kind !== "numeral") return token;
    return Array.from(token.text, (text, at) => ({
      kind,
      text,
      from: from + at,
      to: from + at + 1,
      indent: at === 0 ? indent : -1,
    }));
  });
}
