// Terms and types as LaTeX mathematics. It needs only amsmath, and compiles with pdfLaTeX.
import type { Notation } from "../../core/syntax/notation.ts";
import type { Outline } from "../../core/syntax/outline.ts";
import type { Piece } from "../../core/syntax/print.ts";
import { stretchesOf } from "./stretches.ts";

const zip = (letters: string, names: string): [string, string][] =>
  names.split(" ").map((name, at) => [letters[at] as string, name.length > 1 ? `\\${name} ` : name]);

const GREEK: ReadonlyMap<string, string> = new Map([
  ...zip(
    "αβγδεζηθικλμνξοπρςστυφχψω",
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon varphi chi psi omega",
  ),
  ...zip(
    "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ",
    "A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P Sigma T Upsilon Phi X Psi Omega",
  ),
]);

/** The accented letters that LaTeX's default fonts have. */
const ACCENTED = /[À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ]/;

function letter(character: string): string {
  if (/[A-Za-z0-9?]/.test(character)) return character;
  if (character === "_") return "\\_";
  if (ACCENTED.test(character)) return `\\mbox{\\itshape ${character}}`;
  // Any other letter would stop the compiler, so its code point stands in.
  return GREEK.get(character) ?? `\\mbox{\\tiny U+${character.codePointAt(0)?.toString(16).toUpperCase()}}`;
}

export function latexName(name: string, font: string = "mathit"): string {
  let hasPrime = false;
  const parts = name.replace(/″/g, "''").match(/['′]+|[₀-₉]+|[^'′₀-₉]+/gu) ?? [];
  return parts
    .map((part, at) => {
      // A second script of one kind needs something to stand on.
      const base = at === 0 || (hasPrime && at > 1) ? "{}" : "";
      hasPrime ||= /['′]/.test(part);
      if (/['′]/.test(part)) return base + "'".repeat(part.length);
      if (/[₀-₉]/.test(part)) return `${base}_{${part.normalize("NFKC")}}`;
      const letters = Array.from(part, letter).join("");
      return font === "mathit" && Array.from(part).length === 1 ? `{${letters}}` : `\\${font}{${letters}}`;
    })
    .join("");
}

const SYMBOLS: Readonly<Record<string, string>> = {
  ...{ λ: "\\lambda ", "->": "\\to ", "*": "\\times ", "==": "=", "<=": "\\le ", ">=": "\\ge ", "|": "\\mid " },
  ...{ "…": "\\ldots ", "⟦": "[\\![", "⟧": "]\\!]", "∀": "\\forall ", "~": "{\\sim}", "'": "{}'" },
};

function symbols(text: string): string {
  if (text === " ") return "\\;";
  return (
    text.trim().replace(/->|[=<>]=|[λ*|…⟦⟧∀~']/g, (symbol) => SYMBOLS[symbol] as string) + (text === ". " ? "\\," : "")
  );
}

function pieceAsLatex({ text, role }: Piece): string {
  if (role === "plain" || role === "fold" || text === "λ" || /^['~-]?\d+$|^\(\)$/.test(text))
    return role === "literal" && text.startsWith("-") ? `{${text}}` : symbols(text);
  if (role === "keyword" || role === "literal") return text.replace(/\w+/, "\\mathsf{$&}").replaceAll(" ", "\\;");
  return latexName(text, role === "definition" ? "mathsf" : "mathit");
}

export function latexOf(root: Outline, notation: Notation, underlined?: Outline): string {
  const [before, inside, after] = stretchesOf(root, notation, underlined).map((pieces) =>
    pieces.map(pieceAsLatex).join(""),
  );
  return inside ? `${before}\\underline{${inside}}${after}` : `${before}${after}`;
}

/** A printed type or type scheme. */
export function latexType(text: string): string {
  return text.replace(/[\p{L}_][\p{L}\p{N}_']*|->|[*…∀]|\. | /gu, (part) => {
    if (part === " " || part === ". ") return `${part.trim()}\\,`;
    return (
      SYMBOLS[part] ??
      latexName(
        part.replace(/\d+$/, (digits) => Array.from(digits, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]).join("")),
        /^\p{Lu}|^where$/u.test(part) ? "mathsf" : "mathit",
      )
    );
  });
}
