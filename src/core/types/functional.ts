// Unification by copying: the substitution is applied to every type that is handed on, and each new
// binding is applied to all the earlier ones.
import { fold } from "../term/recursion.ts";
import { variablesIn } from "./traverse.ts";
import { type Bindings, isCompound, type Type, type TypeVariable, type Workshop } from "./type.ts";
import type { Unifier } from "./unifier.ts";

export function functional(workshop: Workshop): Unifier {
  let substitution: ReadonlyMap<TypeVariable, Type> = new Map();
  const bindings: Bindings = (variable) => substitution.get(variable);

  const copy = (root: Type, replace: Bindings): Type => {
    const leaf = (type: Type): Type => {
      workshop.visit();
      return (type.kind === "variable" && replace(type)) || type;
    };
    if (!isCompound(root)) return leaf(root);
    return fold<Type, Type>(
      root,
      (type) => (isCompound(type) ? [type.left, type.right] : []),
      (type, [left, right]) =>
        isCompound(type) ? workshop.compound(type.kind, left as Type, right as Type) : leaf(type),
    );
  };

  return {
    bindings,
    checksOccurrence: true,
    snapshot() {
      const now = substitution;
      return (variable) => now.get(variable);
    },
    mark() {
      const now = substitution;
      return () => {
        substitution = now;
        return 0;
      };
    },
    current: (type) => copy(type, bindings),
    bind(variable, type) {
      if (variablesIn([type], bindings, workshop).has(variable)) return false;
      const single: Bindings = (other) => (other === variable ? type : undefined);
      const composed = new Map([[variable, type]]);
      for (const [earlier, bound] of substitution) composed.set(earlier, copy(bound, single));
      substitution = composed;
      return true;
    },
    finish: (type) => copy(type, bindings),
  };
}
