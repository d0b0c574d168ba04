// How each form of term is written: in text, and as a node of a tree.
import { prefixOf } from "../term/families.ts";
import { digitsOf, type Exposed, type Inj, type Proj, type Thunk } from "../term/term.ts";
import { CHURCH_MARK, INTEGER_MARK, isNameless, type Notation } from "./notation.ts";
import type { Outline } from "./outline.ts";
import { APPLICATION, ATOM, COMPARISON, OPEN, PRECEDENCE } from "./precedence.ts";
import type { Part, Pen, Role } from "./print.ts";

export type Label = readonly [text: string, role: Role];

interface Spelling<T> {
  /** The words that it prints, which a binder of that name would take for itself. */
  words(term: T): readonly string[];
  /** How tightly its text holds together. */
  level(term: T, notation: Notation): number;
  /** The node without its children. That is all the text of a leaf. */
  label(term: T, notation: Notation, node: Outline): Label;
  /** Its text, if it has children. */
  layOut(term: T, pen: Pen): readonly Part[];
}

const NONE: readonly never[] = [];
const none = (): readonly never[] => NONE;
const atom = (): number => ATOM;
const open = (): number => OPEN;

const LEAF = { level: atom, layOut: none };
const MATCH = { words: (): string[] => ["match", "with"], level: open };
const PREFIX: Spelling<Proj | Inj> = {
  words: (term) => [prefixOf(term)],
  level: () => APPLICATION,
  label: (term) => [prefixOf(term), "keyword"],
  layOut: (term, { word, at }) => [word(`${prefixOf(term)} `), at(0, ATOM, false)],
};

/** Such as `x₁`, for the first term that was shared, as `x`. */
export function thunkName({ name, serial }: Thunk): string {
  return (name || "s") + String(serial).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)] as string);
}

/** The names that a node binds, in the order in which they are written. */
function namesIn({ children = NONE }: Outline, notation: Notation, separator: string = " "): string {
  return children.flatMap(({ binds }) => binds.map(({ name }) => (isNameless(notation) ? "_" : name))).join(separator);
}

const SPELLINGS: { readonly [Kind in Exposed["kind"]]: Spelling<Extract<Exposed, { kind: Kind }>> } = {
  var: {
    ...LEAF,
    words: none,
    label: ({ index }, notation, { variable }) => [
      isNameless(notation) || !variable ? String(index) : variable.name,
      "variable",
    ],
  },
  free: { ...LEAF, words: ({ name }) => [name], label: ({ name }) => [name, "free"] },
  def: {
    ...LEAF,
    words: ({ definition }) => [definition.name],
    label: ({ definition: { name } }, notation) => [
      isNameless(notation) && /^\d/.test(name) ? CHURCH_MARK + name : name,
      "definition",
    ],
  },
  int: {
    ...LEAF,
    words: (term) => [digitsOf(term)],
    level: ({ value }, notation) => (value < 0 && !isNameless(notation) ? APPLICATION : ATOM),
    label: (term, notation) => [(isNameless(notation) ? INTEGER_MARK : "") + digitsOf(term), "literal"],
  },
  bool: { ...LEAF, words: ({ value }) => [String(value)], label: ({ value }) => [String(value), "literal"] },
  unit: { ...LEAF, words: none, label: () => ["()", "literal"] },
  lam: {
    words: none,
    level: open,
    label: (_, notation, node) => [isNameless(notation) ? "λ" : `λ${namesIn(node, notation)}`, "binder"],
    layOut: (_, { notation, bare, word, name, plain, gap, at }) =>
      isNameless(notation)
        ? [bare("λ"), gap(plain(". "), "after"), at(0)]
        : [word("λ"), name(0), gap(plain(". "), "after"), at(0)],
  },
  fix: {
    words: none,
    level: open,
    label: (_, notation, node) => [
      notation === "recursive" ? "λ" : isNameless(notation) ? "fix" : `fix ${namesIn(node, notation)}`,
      "binder",
    ],
    layOut: (_, { notation, bare, word, name, plain, gap, at }) =>
      isNameless(notation)
        ? [bare(notation === "recursive" ? "λ" : "fix"), gap(plain(". "), "after"), at(0)]
        : [word("fix "), name(0), plain(" "), name(0, 1), gap(plain(". "), "after"), at(0)],
  },
  pair: {
    words: none,
    level: atom,
    label: () => ["( , )", "plain"],
    layOut: (_, { plain, gap, at }) => [plain("("), at(0), gap(plain(", "), "after"), at(1), plain(")")],
  },
  inj: PREFIX,
  app: {
    words: none,
    level: () => APPLICATION,
    label: () => ["@", "plain"],
    layOut: (_, { plain, gap, at }) => [at(0, APPLICATION, false), gap(plain(" "), "after"), at(1, ATOM, false)],
  },
  op: {
    words: none,
    level: ({ operator }) => PRECEDENCE[operator],
    label: ({ operator }) => [operator, "plain"],
    layOut({ operator }, { plain, gap, at, isLast }) {
      const level = PRECEDENCE[operator];
      return [
        at(0, level === COMPARISON ? level + 1 : level, false),
        gap(plain(` ${operator} `), "before"),
        at(1, level + 1, isLast),
      ];
    },
  },
  proj: PREFIX,
  if: {
    words: () => ["if", "then", "else"],
    level: open,
    label: () => ["if", "keyword"],
    layOut: (_, { word, gap, at }) => [
      word("if "),
      at(0),
      gap(word(" then "), "before", "listed"),
      at(1),
      gap(word(" else "), "before", "listed"),
      at(2),
    ],
  },
  matchUnit: {
    ...MATCH,
    label: () => ["match ()", "keyword"],
    layOut: (_, { word, plain, gap, at }) => [
      word("match "),
      at(0),
      word(" with "),
      gap(plain("() -> "), "after"),
      at(1),
    ],
  },
  matchPair: {
    ...MATCH,
    label: (_, notation, node) => [`match (${namesIn(node, notation, ", ")})`, "binder"],
    layOut: (_, { word, name, plain, gap, at }) => [
      ...[word("match "), at(0), word(" with ")],
      ...[plain("("), name(1), plain(", "), name(1, 1), gap(plain(") -> "), "after"), at(1)],
    ],
  },
  matchSum: {
    ...MATCH,
    label: (_, notation, node) => [`match ${namesIn(node, notation, " | ")}`, "binder"],
    layOut: (_, { word, name, plain, gap, at }) => [
      ...[word("match "), at(0), gap(word(" with "), "after", "listed")],
      ...[word("inl "), name(1), plain(" -> "), at(1), gap(plain(" | "), "before", "listed")],
      ...[word("inr "), name(2), plain(" -> "), at(2)],
    ],
  },
  let: {
    words: () => ["let", "in"],
    level: open,
    label: (_, notation, node) => [isNameless(notation) ? "let" : `let ${namesIn(node, notation)}`, "binder"],
    layOut: (_, { word, name, plain, gap, at }) => [
      word("let "),
      name(1),
      gap(plain(" = "), "after"),
      at(0),
      gap(word(" in "), "after", "flush"),
      at(1),
    ],
  },
  subst: {
    words: none,
    level: atom,
    label: (_, notation, node) => [isNameless(notation) ? "[ ↦ ]" : `[${namesIn(node, notation, ", ")} := ]`, "binder"],
    layOut({ names }, { notation, name, plain, gap, at }) {
      const entries = names.map((_, k) =>
        isNameless(notation)
          ? [{ ...name(0, names.length - 1 - k), text: String(k) }, plain(" ↦ "), at(names.length - k)]
          : [name(0, k), plain(" := "), at(k + 1)],
      );
      const listed = entries.flatMap((entry, k) => (k === 0 ? entry : [gap(plain(", "), "after"), ...entry]));
      return [at(0, ATOM, false), plain("["), ...listed, plain("]")];
    },
  },
  shared: {
    words: none,
    level: atom,
    label: ({ thunk }) => [thunkName(thunk), "shared"],
    layOut: ({ thunk }, { plain, at }) => [
      { ...plain(thunkName(thunk)), role: "shared" },
      plain("⟦"),
      at(0),
      plain("⟧"),
    ],
  },
};

export const spellingOf = (term: Exposed): Spelling<Exposed> => SPELLINGS[term.kind];

/** What stands for a node by itself: the text of a leaf or a fold, or the label of an inner node in a tree. */
export function labelOf(node: Outline, notation: Notation): Label {
  return node.children ? spellingOf(node.term).label(node.term, notation, node) : ["…", "fold"];
}
