// Terms as a textbook has them: every variable is its name, so nothing is renamed unless a rule says so.
import { nodesOf, type Outline, outline } from "../../core/syntax/outline.ts";
import { spellingOf } from "../../core/syntax/spelling.ts";
import { fold } from "../../core/term/recursion.ts";
import { namesBound, settledChildren, withChildren } from "../../core/term/shape.ts";
import { type Exposed, free } from "../../core/term/term.ts";

/** The term that a whole outline shows. With `byName`, its variables and binders are the names that it shows. */
export function termIn(root: Outline, byName: boolean): Exposed {
  return fold<Outline, Exposed>(
    root,
    ({ children = [] }) => children,
    ({ term, children = [], variable }, parts) => {
      if (byName && variable) return free(variable.name);
      const names = children.flatMap(({ binds }) => binds.map(({ name }) => name));
      return withChildren(term, parts, byName ? names : undefined);
    },
  );
}

/** An outline that prints each binder under its own name. */
export function literalOutline(term: Exposed): Outline {
  const root = outline(term, Infinity);
  for (const node of nodesOf(root)) {
    const { parent: owner, slot } = node;
    if (owner) node.binds = namesBound(owner.term, slot).map((name) => ({ id: 0, hint: name, name, owner }));
  }
  return root;
}

/** The words of a term that no binder in it catches. A binder around it could capture any of them. */
export function freeWords(term: Exposed): Set<string> {
  return fold<Exposed, Set<string>>(term, settledChildren, (node, parts) => {
    const inner = parts.flatMap((words, slot) => [...words].filter((word) => !namesBound(node, slot).includes(word)));
    return new Set([...spellingOf(node).words(node), ...inner]);
  });
}

/** `name` with a prime or two, or else a number, so that it is not yet `taken`. It is from then on. */
export function freshName(name: string, taken: Set<string>): string {
  const stem = /^\d|^$/.test(name) ? "x" : name;
  let fresh = [stem, `${stem}'`, `${stem}''`].find((one) => !taken.has(one));
  for (let serial = 1; fresh === undefined || taken.has(fresh); serial++) fresh = stem + serial;
  taken.add(fresh);
  return fresh;
}
