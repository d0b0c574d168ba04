import { LIMITS } from "../limits.ts";
import { unfold, unshare } from "../subst/delay.ts";
import type { Binders } from "../term/scope.ts";
import { digitsOf, type Exposed, type Term, type Thunk } from "../term/term.ts";
import { nameVariables } from "./naming.ts";
import { CHURCH_MARK, INTEGER_MARK, isNameless, type Notation } from "./notation.ts";
import { type Opener, type Outline, outline, type Variable } from "./outline.ts";
import { APPLICATION, ATOM, COMPARISON, OPEN, PRECEDENCE } from "./precedence.ts";

export type Role = "keyword" | "binder" | "variable" | "free" | "definition" | "literal" | "plain" | "fold" | "shared";

/** A piece of printed text, with the node that it belongs to. */
export interface Piece {
  readonly text: string;
  readonly role: Role;
  readonly node: Outline;
  /** What it binds or refers to. */
  readonly variables?: readonly Variable[];
}

interface Place {
  readonly node: Outline;
  readonly minimum: number;
  /** Nothing follows that an open form would swallow. */
  readonly isLast: boolean;
}

function levelOf({ term, children }: Outline, notation: Notation): number {
  if (!children) return ATOM;
  switch (term.kind) {
    case "app":
    case "proj":
    case "inj":
      return APPLICATION;
    case "op":
      return PRECEDENCE[term.operator];
    case "int":
      return term.value < 0 && !isNameless(notation) ? APPLICATION : ATOM;
    case "pair":
    case "shared":
      return ATOM;
    default:
      return children.length === 0 ? ATOM : OPEN;
  }
}

/** Such as `x₁`, for the first term that was shared, as `x`. */
export function labelOf({ name, serial }: Thunk): string {
  return (name || "s") + String(serial).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)] as string);
}

/** The text and role of a node without children. */
export function leafOf({ term, variable }: Outline, notation: Notation): [text: string, role: Role] | undefined {
  const nameless = isNameless(notation);
  switch (term.kind) {
    case "var":
      return [nameless || !variable ? String(term.index) : variable.name, "variable"];
    case "free":
      return [term.name, "free"];
    case "def": {
      const { name } = term.definition;
      return [nameless && /^\d/.test(name) ? CHURCH_MARK + name : name, "definition"];
    }
    case "int":
      return [(nameless ? INTEGER_MARK : "") + digitsOf(term), "literal"];
    case "bool":
      return [String(term.value), "literal"];
    case "unit":
      return ["()", "literal"];
    case "shared":
      return term.body ? undefined : [labelOf(term.thunk), "shared"];
    default:
      return undefined;
  }
}

export function prefixOf(term: Exposed & { kind: "proj" | "inj" }): string {
  return (term.kind === "proj" ? ["fst", "snd"] : ["inl", "inr"])[term.side] as string;
}

function layOut({ node, isLast }: Place, notation: Notation): readonly (Piece | Place)[] {
  const { term, children } = node;
  if (!children) return [{ text: "…", role: "fold", node }];
  const leaf = leafOf(node, notation);
  if (leaf) return [{ text: leaf[0], role: leaf[1], node, variables: node.variable && [node.variable] }];

  const nameless = isNameless(notation);
  const plain = (text: string): Piece => ({ text, role: "plain", node });
  const word = (text: string): Piece => ({ text, role: "keyword", node });
  const at = (slot: number, minimum: number = OPEN, last: boolean = true): Place => ({
    node: children[slot] as Outline,
    minimum,
    isLast: last,
  });
  const name = (slot: number, position: number = 0): Piece => {
    const variable = children[slot]?.binds[position];
    return {
      text: nameless || !variable ? "_" : variable.name,
      role: "binder",
      node,
      variables: variable && [variable],
    };
  };
  const bare = (text: string): Piece => ({ text, role: "keyword", node, variables: children[0]?.binds });

  switch (term.kind) {
    case "app":
      return [at(0, APPLICATION, false), plain(" "), at(1, ATOM, false)];
    case "lam":
      return nameless ? [bare("λ"), plain(". "), at(0)] : [word("λ"), name(0), plain(". "), at(0)];
    case "fix":
      if (nameless) return [bare(notation === "recursive" ? "λ" : "fix"), plain(". "), at(0)];
      return [word("fix "), name(0), plain(" "), name(0, 1), plain(". "), at(0)];
    case "let":
      return [word("let "), name(1), plain(" = "), at(0), word(" in "), at(1)];
    case "op": {
      const level = PRECEDENCE[term.operator];
      return [
        at(0, level === COMPARISON ? level + 1 : level, false),
        plain(` ${term.operator} `),
        at(1, level + 1, isLast),
      ];
    }
    case "if":
      return [word("if "), at(0), word(" then "), at(1), word(" else "), at(2)];
    case "shared":
      return [{ text: labelOf(term.thunk), role: "shared", node }, plain("⟦"), at(0), plain("⟧")];
    case "pair":
      return [plain("("), at(0), plain(", "), at(1), plain(")")];
    case "proj":
    case "inj":
      return [word(`${prefixOf(term)} `), at(0, ATOM, false)];
    case "matchUnit":
      return [word("match "), at(0), word(" with "), plain("() -> "), at(1)];
    case "matchPair":
      return [
        word("match "),
        at(0),
        word(" with "),
        plain("("),
        name(1),
        plain(", "),
        name(1, 1),
        plain(") -> "),
        at(1),
      ];
    default:
      return [
        ...[word("match "), at(0), word(" with ")],
        ...[word("inl "), name(1), plain(" -> "), at(1), plain(" | ")],
        ...[word("inr "), name(2), plain(" -> "), at(2)],
      ];
  }
}

/** Prints an outline piece by piece. For named text, its variables must have been named. */
export function* piecesOf(root: Outline, notation: Notation): Generator<Piece> {
  const waiting: (Piece | Place)[] = [{ node: root, minimum: OPEN, isLast: true }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if ("text" in next) {
      yield next;
      continue;
    }
    const { node, minimum, isLast } = next;
    const level = levelOf(node, notation);
    if (level === OPEN ? isLast : level >= minimum) {
      const parts = layOut(next, notation);
      for (let at = parts.length - 1; at >= 0; at--) waiting.push(parts[at] as Piece | Place);
    } else {
      const around = node.parent ?? node;
      waiting.push({ text: ")", role: "plain", node: around }, { node, minimum: OPEN, isLast: true });
      yield { text: "(", role: "plain", node: around };
    }
  }
}

/** Long names and integers, repeated, could outgrow a string before the node budget is spent. */
export const MAX_CHARACTERS = 50_000_000;

export interface Printed {
  readonly text: string;
  /** Whether a `…` stands for something that was left out. */
  readonly isCut: boolean;
}

export function joinPieces(
  pieces: Iterable<Pick<Piece, "text" | "role">>,
  maxCharacters: number = MAX_CHARACTERS,
): Printed {
  const texts: string[] = [];
  let length = 0;
  let isCut = false;
  for (const { text, role } of pieces) {
    length += text.length;
    if (length > maxCharacters) return { text: `${texts.join("")}…`, isCut: true };
    isCut ||= role === "fold";
    texts.push(text);
  }
  return { text: texts.join(""), isCut };
}

export function printOutline(root: Outline, notation: Notation, maxCharacters?: number): string {
  return joinPieces(piecesOf(root, notation), maxCharacters).text;
}

export interface PrintOptions {
  readonly notation?: Notation;
  /** Writes out definitions and Church numerals. */
  readonly unfolding?: boolean;
  /** What does not fit is cut with `…`. */
  readonly maxNodes?: number;
  readonly maxCharacters?: number;
  /** How to read the term, if not in one of the two usual ways. */
  readonly opener?: Opener;
  readonly outside?: Binders;
}

export function printTerm(term: Term, options: PrintOptions = {}): string {
  const { notation = "named", unfolding = false, maxNodes = LIMITS.printedNodes, outside } = options;
  const root = outline(term, maxNodes, options.opener ?? (unfolding ? unfold : unshare));
  return printOutline(isNameless(notation) ? root : nameVariables(root, outside), notation, options.maxCharacters);
}
