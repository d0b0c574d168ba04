// Hash-consing: subterms that are written the same become one object, so that those that recur can be told.
import { expose } from "../../core/subst/delay.ts";
import { fold } from "../../core/term/recursion.ts";
import { childrenOf, namesBound, payloadOf, withChildren } from "../../core/term/shape.ts";
import type { Def, Exposed, Term } from "../../core/term/term.ts";

/** Nodes read for one subterm, and shapes kept in all. Past either, a subterm has no shape, and is not folded. */
const MAX_NODES = 1500;
const MAX_SHAPES = 200_000;

export interface Shape {
  /** It is above those of the parts. */
  readonly id: number;
  readonly term: Exposed;
  readonly parts: readonly Shape[];
  /** The definition whose very body this is. It then has no parts. */
  readonly source?: Def;
}

export class Shapes {
  /** Counts the nodes read. */
  work = 0;
  private readonly byKey = new Map<string, Shape>();
  private readonly byTerm = new WeakMap<Term, Shape>();
  private readonly tried = new WeakSet<Term>();
  private readonly names = new Map<unknown, number>();

  constructor(definitions: readonly Def[]) {
    for (const source of definitions) {
      const { body } = source.definition;
      if (childrenOf(body).length > 0) this.byTerm.set(body, { id: -1, term: body, parts: [], source });
    }
  }

  /** The shape of a term that `read` gave, or of a definition's body. */
  of(term: Term): Shape | undefined {
    return this.byTerm.get(term.kind === "delayed" && term.term.bound === 0 ? term.term : term);
  }

  /** The same term, made of the shapes' own terms as far as the budget goes. */
  read(root: Term): Term {
    const limit = this.work + MAX_NODES;
    const exposed = new Map<Term, Exposed>();
    return fold<Term, Term>(
      root,
      (term) => {
        if (this.of(term) || this.tried.has(term) || term.kind === "shared" || this.work >= limit) return [];
        this.work++;
        exposed.set(term, expose(term));
        return childrenOf(exposed.get(term) as Exposed);
      },
      (term, children) => {
        const node = exposed.get(term);
        const isRead = node && children.length === childrenOf(node).length;
        return this.of(term)?.term ?? (isRead ? this.add(term, withChildren(node, children)) : term);
      },
    );
  }

  private add(original: Term, term: Exposed): Exposed {
    const parts = childrenOf(term).map((child) => this.of(child));
    if (!parts.every((part) => part !== undefined) || this.byKey.size >= MAX_SHAPES) {
      this.tried.add(term);
      return term;
    }
    const numberOf = (name: unknown): number => this.names.get(name) ?? this.names.set(name, this.names.size).size - 1;
    const ids = parts.map(
      ({ id, source }, slot) =>
        `${source ? `d${numberOf(source.definition)}` : id} ${namesBound(term, slot).map(numberOf)}`,
    );
    const key = `${term.kind} ${numberOf(payloadOf(term))} ${ids.join(";")}`;
    const shape = this.byKey.get(key) ?? { id: this.byKey.size, term, parts };
    this.byKey.set(key, shape);
    this.byTerm.set(original, shape).set(shape.term, shape);
    return shape.term;
  }
}
