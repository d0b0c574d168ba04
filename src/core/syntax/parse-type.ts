import { type Recursion, trampoline } from "../term/recursion.ts";
import type { Cursor } from "./cursor.ts";
import { SourceError } from "./source-error.ts";
import type { TypeSyntax } from "./tree.ts";

/** Loosest first. Each groups to the right. */
const TYPE_OPERATORS = ["->", "+", "*"] as const;

function* typeAt(cursor: Cursor, level: number, isOpen: boolean): Recursion<TypeSyntax> {
  const kind = TYPE_OPERATORS[level];
  if (kind) {
    const left = yield typeAt(cursor, level + 1, isOpen);
    if (!cursor.takes(kind)) return left;
    const right = yield typeAt(cursor, level, isOpen);
    return { kind, left, right, ...cursor.since(left) };
  }
  const isNamed = /^\p{Lu}/u.test(cursor.peek().text);
  let type = yield atom(cursor, isOpen);
  while (isOpen && (cursor.sees("(") || cursor.peek().kind === "word")) {
    if (!isNamed)
      throw new SourceError("Only a constructor takes arguments, and it starts with a capital, as in List a.", type);
    type = { kind: "@", left: type, right: yield atom(cursor, isOpen), ...cursor.since(type) };
  }
  return type;
}

function* atom(cursor: Cursor, isOpen: boolean): Recursion<TypeSyntax> {
  if (cursor.sees("(")) {
    cursor.openBrackets.push(cursor.next());
    const left = yield typeAt(cursor, 0, isOpen);
    const right = isOpen && cursor.takes(",") ? yield typeAt(cursor, 0, isOpen) : undefined;
    cursor.expect(")", "after the type");
    cursor.openBrackets.pop();
    return right ? { kind: "*", left, right, ...cursor.since(left) } : left;
  }
  if (cursor.peek().kind !== "word") cursor.fail("a type");
  const { text, from, to } = cursor.next();
  return { kind: "name", name: text, from, to };
}

/** If `isOpen`, a constructor may take arguments, as in `Map k v`, and a product may be written `(a, b)`. */
export function parseType(cursor: Cursor, isOpen: boolean = false): TypeSyntax {
  return trampoline(typeAt(cursor, 0, isOpen));
}
