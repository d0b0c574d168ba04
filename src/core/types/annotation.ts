import { quote, SourceError } from "../syntax/source-error.ts";
import type { TypeSyntax } from "../syntax/tree.ts";
import { fold } from "../term/recursion.ts";
import { BOOL, INT, type Type, type TypeVariable, UNIT, type Workshop } from "./type.ts";

const BASES: ReadonlyMap<string, Type> = new Map([INT, BOOL, UNIT].map((base) => [base.kind, base]));

/** The type that is written. A variable is looked up in `variables`, or made by `fresh` and added. */
export function writtenType(
  syntax: TypeSyntax,
  variables: Map<string, TypeVariable>,
  fresh: () => TypeVariable,
  workshop: Workshop,
): Type {
  return fold<TypeSyntax, Type>(
    syntax,
    (node) => (node.kind === "name" ? [] : [node.left, node.right]),
    (node, [left, right]) => {
      if (node.kind !== "name") return workshop.compound(node.kind, left as Type, right as Type);
      const base = BASES.get(node.name);
      if (base) return base;
      if (/^\p{Lu}./u.test(node.name)) {
        throw new SourceError(
          `There is no type ${quote(node.name)}. There are Int, Bool, Unit, and variables such as a.`,
          node,
        );
      }
      if (!variables.has(node.name)) variables.set(node.name, fresh());
      return variables.get(node.name) as Type;
    },
  );
}
