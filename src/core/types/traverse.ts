// Walks over types that keep their sharing, so that an exponential type costs only its distinct nodes.
import { fold } from "../term/recursion.ts";
import { type Bindings, isCompound, isGround, type Type, type TypeVariable, type Workshop } from "./type.ts";

/** The type with the variables at its root replaced by what they are bound to. */
export function resolve(type: Type, bindings: Bindings): Type {
  let current = type;
  for (let next: Type | undefined = type; next; next = current.kind === "variable" ? bindings(current) : undefined)
    current = next;
  return current;
}

/** What a node points to: its two parts, or its binding. */
export function successorsOf(type: Type, bindings: Bindings): readonly Type[] {
  if (isCompound(type)) return [type.left, type.right];
  const bound = type.kind === "variable" ? bindings(type) : undefined;
  return bound ? [bound] : [];
}

/** Thrown by a walk that meets a type inside itself. */
export class Cycle extends Error {}

/** The unbound variables that `roots` reach. Throws a `Cycle` if there is one on the way. */
export function variablesIn(roots: readonly Type[], bindings: Bindings, workshop: Workshop): Set<TypeVariable> {
  const found = new Set<TypeVariable>();
  const isFinished = new Map<Type, boolean>();
  const waiting = [...roots];
  for (let type = waiting.at(-1); type; type = waiting.at(-1)) {
    workshop.visit();
    if (isGround(type) || isFinished.has(type)) {
      if (!isGround(type)) isFinished.set(type, true);
      waiting.pop();
      continue;
    }
    isFinished.set(type, false);
    const successors = successorsOf(type, bindings);
    if (successors.length === 0) found.add(type as TypeVariable);
    for (const next of successors) {
      if (isFinished.get(next) === false) throw new Cycle();
      if (!isFinished.has(next)) waiting.push(next);
    }
  }
  return found;
}

/** The type with its bindings carried out, and its unbound variables replaced. Unchanged parts are not copied. */
export function rebuild(
  root: Type,
  bindings: Bindings,
  workshop: Workshop,
  replace?: (variable: TypeVariable) => Type,
): Type {
  if (isGround(root)) return root;
  const rebuilt = new Map<Type, Type | undefined>();
  return fold<Type, Type>(
    root,
    (type) => {
      workshop.visit();
      if (isGround(type) || rebuilt.get(type)) return [];
      if (rebuilt.has(type)) throw new Cycle();
      rebuilt.set(type, undefined);
      return successorsOf(type, bindings);
    },
    (type, [left, right]) => {
      let result = isGround(type) ? type : rebuilt.get(type);
      if (result) return result;
      if (!isCompound(type)) result = left ?? replace?.(type as TypeVariable) ?? type;
      else
        result =
          left === type.left && right === type.right ? type : workshop.compound(type.kind, left as Type, right as Type);
      rebuilt.set(type, result);
      return result;
    },
  );
}
