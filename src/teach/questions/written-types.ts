// Types as learners write them. They are short, so this recurses.
import { formatCount } from "../../core/limits.ts";
import { Cursor } from "../../core/syntax/cursor.ts";
import { tokenize } from "../../core/syntax/lexer.ts";
import { parseType } from "../../core/syntax/parse-type.ts";
import { SourceError } from "../../core/syntax/source-error.ts";
import type { TypeSyntax } from "../../core/syntax/tree.ts";
import type { Exposed } from "../../core/term/term.ts";
import { typeOf, type Untyped } from "../../core/types/check.ts";
import { TIGHTNESS } from "../../core/types/print.ts";
import { PAGE_LIMITS } from "../../explain/types/recording.ts";
import { bare, blanked } from "./answers.ts";

const MAX_CHARACTERS = 1000;

const BASES: Readonly<Record<string, string>> = {
  int: "Int",
  integer: "Int",
  bool: "Bool",
  boolean: "Bool",
  unit: "Unit",
};

function withBases(type: TypeSyntax): TypeSyntax {
  if (type.kind !== "name") return { ...type, left: withBases(type.left), right: withBases(type.right) };
  const word = type.name.toLowerCase();
  return Object.hasOwn(BASES, word) ? { ...type, name: BASES[word] as string } : type;
}

/** Reads Haskell's, ML's and a textbook's spellings too. Throws a `SourceError`. */
export function readType(written: string): TypeSyntax {
  if (written.trim().length > MAX_CHARACTERS)
    throw new SourceError(`A type may have at most ${formatCount(MAX_CHARACTERS)} characters.`, {
      from: 0,
      to: written.length,
    });
  const text = blanked(bare(written), /^(?:[^:]*::?)?\s*(?:(?:∀|\\?forall\b)[^.]*\.\s*)*/)
    .replace(/=>|[⇒⟶⟹]|\\(?:to|rightarrow)\b/g, (arrow) => "→".padEnd(arrow.length))
    .replace(/\\times\b/g, "*     ")
    .replace(/(?<![\p{L}\p{N}'])['’\\](?=\p{L})/gu, " ");
  const cursor = new Cursor(tokenize(text), []);
  const type = parseType(cursor, true);
  if (cursor.peek().kind !== "end") cursor.fail("the end of the type");
  return withBases(type);
}

export function printType(type: TypeSyntax): string {
  if (type.kind === "name") return type.name;
  const part = (inner: TypeSyntax, isLeft: boolean): string =>
    inner.kind === "name" || TIGHTNESS[inner.kind] > TIGHTNESS[type.kind] || (!isLeft && type.kind === "->")
      ? printType(inner)
      : `(${printType(inner)})`;
  return `${part(type.left, true)}${type.kind === "@" ? " " : ` ${type.kind} `}${part(type.right, false)}`;
}

/** `a`, `T1` and `α` are variables, and `Int` and `Nat` are not. */
const isVariable = (name: string): boolean => !/^\p{Lu}\p{L}/u.test(name);

/** Whether some choice for the variables of `general` gives `special`. It keeps to `chosen`, and adds to it. */
export function hasInstance(
  general: TypeSyntax,
  special: TypeSyntax,
  chosen: Map<string, string> = new Map(),
): boolean {
  if (general.kind !== "name")
    return (
      special.kind === general.kind &&
      hasInstance(general.left, special.left, chosen) &&
      hasInstance(general.right, special.right, chosen)
    );
  if (isVariable(general.name) && !chosen.has(general.name)) chosen.set(general.name, printType(special));
  return (chosen.get(general.name) ?? general.name) === printType(special);
}

/** The most general type, or why there is none. One that is too long to write counts as a limit. */
export function principalType(term: Exposed): TypeSyntax | Untyped {
  const typed = typeOf(term, { limits: PAGE_LIMITS }, { maxCharacters: MAX_CHARACTERS + 1 });
  if (typed.type === undefined) return typed;
  if (typed.type.length <= MAX_CHARACTERS) return readType(typed.type);
  return { kind: "limit", message: `Its type has more than ${formatCount(MAX_CHARACTERS)} characters.` };
}
