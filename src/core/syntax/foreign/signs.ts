// What in a text suggests each notation. A sign only earns the notation a try.
import type { Token } from "../lexer.ts";
import type { InputNotation } from "../notation.ts";

// Repetitions are bounded, so that each search is linear.
const SIGNS: readonly (readonly [InputNotation, RegExp])[] = [
  [
    "lisp",
    /^\s*(?:;|\((?:[\s\S]*[([])? ?(?:(?:lambda|λ|let\*?|letrec)\s*[([]|(?:define|defun|lambda|cond|if|[-+*=<>])\s))/,
  ],
  ["javascript", /=>|\bfunction\b|\bconst \w{1,80} =|console\.log/],
  ["python", /\blambda\b[^.:\n]{0,200}:|\bdef\s|\bprint\(/],
  ["ml", /\b(?:fun|fn|function|val|Definition|Fixpoint|Compute|let rec)\s|;;|λ[\w ]{1,80},(?![\w ,]{0,80}\. *\S)/],
  ["tapl", /(?<!\\)\blambda\s/],
  [
    "haskell",
    /::|[$`]\s*\S|&&|\|\||\/=|\b(?:where|case|otherwise|main|True|False)\b|\\[\w' ]{1,80}->|\([+*]|= *\w+ \. /,
  ],
  ["textbook", /[^\0-~λ]|[[{^]|=>|[λ\\][\w' ]{1,80}[λ\\,]/],
  ["blc", /^\s*0[01][01\s]{2,}$/],
];

/** The text without what we take for comments, which may mention anything. */
export function codeOf(text: string, tokens: readonly Token[]): string {
  let [code, from] = ["", 0];
  for (const token of tokens) {
    if (token.kind !== "comment") continue;
    code += `${text.slice(from, token.from)} `;
    from = token.to;
  }
  return code + text.slice(from);
}

export function foreignNotations(code: string): InputNotation[] {
  const found = SIGNS.filter(([, sign]) => sign.test(code)).map(([notation]) => notation);
  // The lenient textbook reading would take a faulty program's keywords for free variables.
  return /\b(?:fun|fn|function|const|def|lambda)\s/.test(code) ? found.filter((one) => one !== "textbook") : found;
}

export function isSurelyLisp(code: string): boolean {
  return /\((?:define|defun)\s|\(lambda ?\(/.test(code);
}

/** To us, an indented `where a = b` defines a function called `where`, which nothing then uses. */
export function hasWhereClause(tokens: readonly Token[]): boolean {
  const uses = tokens.filter(({ text }) => text === "where");
  const margin = tokens.find(({ kind }) => kind !== "comment")?.indent ?? 0;
  return uses.length > 0 && uses.every(({ indent }) => indent > margin);
}

/** `\lambda x. x` is also a term of ours, with a parameter called `lambda` that it never uses. */
export function isLatex(code: string): boolean {
  return /\\(?:up)?lambda(?![a-zA-Z\d_'])/.test(code) && !/^[^%\n]*(?<![\\\w])lambda\b/m.test(code);
}

/** The nameless notations that the text may be in, likeliest first. */
export function namelessNotations(tokens: readonly Token[], code: string): InputNotation[] {
  const isMarked = tokens.some(
    ({ kind, text }, at) => kind === "marked" || ((text === "λ" || text === "fix") && isBareBinder(tokens, at)),
  );
  if (isMarked || /[𝛌𝜆𝝀𝝺𝞴]\s?\./u.test(code)) return ["debruijn", "recursive", "debruijn1"];
  return isDotless(code) ? ["debruijn", "debruijn1"] : [];
}

/** As in `λλ2`, which is never printed here. */
export function isDotless(code: string): boolean {
  return !/\.|->|→/.test(code) && /[λ\\𝜆][\s(]{0,9}\d/u.test(code);
}

function isBareBinder(tokens: readonly Token[], at: number): boolean {
  if (tokens[at + 1]?.text !== ".") return false;
  // In `λfix. e` and `λf fix. e`, the word is a parameter.
  let before = at - 1;
  while (tokens[at]?.text === "fix" && (tokens[before]?.kind === "word" || tokens[before]?.kind === "numeral")) {
    if (tokens[before--]?.text === "fix") return false;
  }
  return tokens[at]?.text === "λ" || tokens[before]?.text !== "λ";
}

/** Whether `λx.x` or `f(x)` is written without the spaces that we print. */
export function isTight(code: string): boolean {
  return /\.\S|[\p{L})]\(|\)\p{L}/u.test(code.replace(/λ\(/g, ""));
}

/** Whether a word could be several one-letter names, and nothing shows that the names are long. */
export function maySplit(tokens: readonly Token[]): boolean {
  const isLong = ({ kind, text }: Token): boolean => kind === "word" && /^\p{L}.*\p{L}/u.test(text.slice(0, 40));
  let parameters: Token[] | undefined;
  for (const token of tokens) {
    if (token.kind === "word") {
      if (token.to - token.from > 200) return false;
      parameters?.push(token);
      continue;
    }
    // Nobody means letters by `λxs ys.` or by `λacc.`
    const long = parameters?.find(isLong);
    if (long && (parameters?.[1] || /^\p{L}*(\p{L})\p{L}*\1\p{L}*$/u.test(long.text))) return false;
    parameters = token.text === "λ" ? [] : undefined;
  }
  return tokens.some(isLong);
}
