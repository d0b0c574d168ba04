// Unification by side effect: a variable is a reference, and binding it writes to it.
import { variablesIn } from "./traverse.ts";
import type { Bindings, TypeVariable, Workshop } from "./type.ts";
import type { Unifier } from "./unifier.ts";

export function sharing(workshop: Workshop): Unifier {
  const bindings: Bindings = ({ reference }) => reference;
  const written: TypeVariable[] = [];
  return {
    bindings,
    checksOccurrence: true,
    // The past is overwritten, so to keep it, it must be copied.
    snapshot() {
      const copied = new Map(written.map((variable) => [variable, variable.reference]));
      return (variable) => copied.get(variable);
    },
    mark() {
      const count = written.length;
      return () => {
        const undone = written.splice(count);
        for (const variable of undone) variable.reference = undefined;
        return undone.length;
      };
    },
    current: (type) => type,
    bind(variable, type) {
      if (variablesIn([type], bindings, workshop).has(variable)) return false;
      variable.reference = type;
      written.push(variable);
      return true;
    },
    finish: (type) => type,
  };
}
