// Terms as a student sees them: every variable is a name. Mistakes are made on this form.
import { translate } from "../../core/syntax/foreign/front-ends.ts";
import { tokenize } from "../../core/syntax/lexer.ts";
import { nameVariables } from "../../core/syntax/naming.ts";
import type { Notation } from "../../core/syntax/notation.ts";
import { type Outline, outline } from "../../core/syntax/outline.ts";
import { type Binder, branchesOf, rootBranch } from "../../core/syntax/tree.ts";
import { fold, preorder } from "../../core/term/recursion.ts";
import { childrenOf, namesBound, withChildren } from "../../core/term/shape.ts";
import type { Exposed, Term } from "../../core/term/term.ts";
import * as t from "../../core/term/term.ts";

/** `term` with these children, and with `names` for its binders in the order in which they are written. */
export function renamed(term: Exposed, names: readonly string[], children: readonly Term[]): Exposed {
  const [x = "", y = ""] = names;
  const [a, b, c] = children as [Term, Term, Term];
  if (term.kind === "lam") return t.lam(x, a) as Exposed;
  if (term.kind === "fix") return t.fix(x, y, a) as Exposed;
  if (term.kind === "let") return t.letIn(x, a, b) as Exposed;
  if (term.kind === "matchPair") return t.matchPair(a, [x, y], b) as Exposed;
  return term.kind === "matchSum" ? (t.matchSum(a, [x, y], b, c) as Exposed) : withChildren(term, children);
}

/** Each variable becomes a free one of the name that it is printed with. */
export function withNames(term: Term): Exposed {
  return fold<Outline, Exposed>(
    nameVariables(outline(term, Infinity)),
    ({ children }) => children ?? [],
    (node, children) => {
      if (node.variable) return t.free(node.variable.name) as Exposed;
      return renamed(
        node.term,
        (node.children ?? []).flatMap(({ binds }) => binds.map(({ name }) => name)),
        children,
      );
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
      return childrenOf(node).map((child, slot) => [child as Exposed, namesBound(node, slot)]);
    },
    ([node, binds], children) => {
      const level = node.kind === "free" ? scope.lastIndexOf(node.name) : -1;
      const result = level < 0 ? withChildren(node, children) : (t.variable(scope.length - 1 - level) as Exposed);
      scope.length -= binds.length;
      return result;
    },
  );
}

/** Whether two terms that are equal up to α also have the same binder names. */
export function sameBinders(a: Exposed, b: Exposed): boolean {
  let same = true;
  preorder<[Exposed, Exposed]>([a, b], ([x, y]) => {
    if (!same || x === y) return [];
    const others = childrenOf(y);
    return childrenOf(x).map((child, slot) => {
      same &&= namesBound(x, slot).join() === namesBound(y, slot).join();
      return [child as Exposed, others[slot] as Exposed];
    });
  });
  return same;
}

/** The first binder that has a name in a term's text. The nameless notations allow them. */
export function namedBinderIn(text: string, notation: Notation): Binder | undefined {
  let found: Binder | undefined;
  for (const term of translate(text, tokenize(text), notation).items.terms) {
    preorder(rootBranch(term), ({ syntax, binders }) => {
      found ??= binders.find(({ name }) => name !== "" && name !== "_");
      return branchesOf(syntax);
    });
  }
  return found;
}
