import { type Recursion, trampoline } from "../term/recursion.ts";
import type { Cursor } from "./cursor.ts";
import type { TypeSyntax } from "./tree.ts";

/** Loosest first. Each groups to the right. */
const TYPE_OPERATORS = ["->", "+", "*"] as const;

function* typeAt(cursor: Cursor, level: number): Recursion<TypeSyntax> {
  const kind = TYPE_OPERATORS[level];
  if (kind) {
    const left = yield typeAt(cursor, level + 1);
    if (!cursor.takes(kind)) return left;
    const right = yield typeAt(cursor, level);
    return { kind, left, right, ...cursor.since(left) };
  }
  if (cursor.sees("(")) {
    cursor.openBrackets.push(cursor.next());
    const inner = yield typeAt(cursor, 0);
    cursor.expect(")", "after the type");
    cursor.openBrackets.pop();
    return inner;
  }
  if (cursor.peek().kind !== "word") cursor.fail("a type");
  const { text, from, to } = cursor.next();
  return { kind: "name", name: text, from, to };
}

export function parseType(cursor: Cursor): TypeSyntax {
  return trampoline(typeAt(cursor, 0));
}
