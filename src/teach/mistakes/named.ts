import { nameVariables } from "../../core/syntax/naming.ts";
import { type Outline, outline } from "../../core/syntax/outline.ts";
import { fold, preorder } from "../../core/term/recursion.ts";
import { type Binders, bindAll } from "../../core/term/scope.ts";
import { namesBound, settledChildren, withChildren } from "../../core/term/shape.ts";
import { type Exposed, free, type Term, variable } from "../../core/term/term.ts";

/** Each variable becomes a free one of the name that it is printed with. */
export function withNames(term: Term): Exposed {
  return fold<Outline, Exposed>(
    nameVariables(outline(term, Infinity)),
    ({ children }) => children ?? [],
    (node, children) => {
      if (node.variable) return free(node.variable.name);
      const names = (node.children ?? []).flatMap(({ binds }) => binds.map(({ name }) => name));
      return withChildren(node.term, children, names);
    },
  );
}

/** The way back: each name goes to the nearest binder that has it, whether that is a capture or not. */
export function withIndices(named: Exposed): Exposed {
  const scope: string[] = [];
  return fold<[Exposed, readonly string[]], Exposed>(
    [named, []],
    ([node, binds]) => {
      scope.push(...binds);
      return settledChildren(node).map((child, slot) => [child, namesBound(node, slot)]);
    },
    ([node, binds], children) => {
      const level = node.kind === "free" ? scope.lastIndexOf(node.name) : -1;
      const result = level < 0 ? withChildren(node, children) : variable(scope.length - 1 - level);
      scope.length -= binds.length;
      return result;
    },
  );
}

/** The names in a term that no binder of it has, in order. */
export function freeNames(named: Exposed): string[] {
  const found: string[] = [];
  const waiting: [Exposed, Binders][] = [[named, undefined]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [node, bound] = next;
    if (node.kind === "free") {
      let binder = bound;
      while (binder && binder.name !== node.name) binder = binder.outer;
      if (!binder && !found.includes(node.name)) found.push(node.name);
    }
    const children = settledChildren(node);
    for (let slot = children.length - 1; slot >= 0; slot--)
      waiting.push([children[slot] as Exposed, bindAll(namesBound(node, slot), bound)]);
  }
  return found;
}

/** The names that its binders have, in order. */
export function binderNames(term: Exposed): string[] {
  const found: string[] = [];
  preorder(term, (node) => {
    const children = settledChildren(node);
    for (let slot = 0; slot < children.length; slot++) for (const name of namesBound(node, slot)) found.push(name);
    return children;
  });
  return found;
}

/** Whether two terms that are equal up to α also have the same binder names. */
export function sameBinders(a: Exposed, b: Exposed): boolean {
  let same = true;
  preorder<[Exposed, Exposed]>([a, b], ([x, y]) => {
    if (!same || x === y) return [];
    const others = settledChildren(y);
    return settledChildren(x).map((child, slot) => {
      same &&= namesBound(x, slot).join() === namesBound(y, slot).join();
      return [child, others[slot] as Exposed];
    });
  });
  return same;
}
