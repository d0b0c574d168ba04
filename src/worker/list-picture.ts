// The skewed list of a step: the machine's environment, or the substitution at a node of the tree.
import { counted } from "../core/limits.ts";
import { environmentsOf, type NextStep } from "../core/reduce/inspect.ts";
import type { State } from "../core/reduce/state.ts";
import { weakenLater } from "../core/subst/delay.ts";
import type { Skewed } from "../core/subst/skewed.ts";
import { isNameless, type Notation } from "../core/syntax/notation.ts";
import type { Outline } from "../core/syntax/outline.ts";
import { preorder } from "../core/term/recursion.ts";
import { type Binders, bindAll, innermostNames } from "../core/term/scope.ts";
import type { Subst } from "../core/term/substitution.ts";
import type { Term } from "../core/term/term.ts";
import { brief, briefTerm, clip, code } from "./brief.ts";
import { entryCount, type Labelling, skewedCells } from "./skewed-cells.ts";
import { bindersAt, TARGETS } from "./snapshot.ts";
import { type Arrival, formulaOf, type Paper } from "./substitution-tree.ts";
import type { Cell, ListPicture } from "./views.ts";

/** A substitution with the names on both its sides. */
interface Named {
  readonly subst: Subst;
  readonly domain: Binders;
  readonly range: Binders;
  /** The indices that this step binds start at `firstBound`. */
  readonly firstBound: number;
  readonly bound: number;
}

function labelling(
  { subst, domain, range, firstBound, bound }: Named,
  notation: Notation,
  visited: Labelling["visited"],
): Labelling {
  const nameless = isNameless(notation);
  const names = nameless ? [] : innermostNames(domain, entryCount(subst as Skewed));
  return {
    visited,
    entry: (term, index, offset) => ({
      // Weakening changes indices but not names, and the names known are those after it.
      label: briefTerm(nameless ? term : weakenLater(offset, term, subst.representation), notation, range, 14),
      note: names[index] ? `${index}: ${clip(names[index], 10)}` : `${index} ↦`,
      target: index - firstBound < bound ? TARGETS[index - firstBound] : undefined,
    }),
  };
}

function describe(chain: readonly Cell[]): string {
  const links = chain.map((link) => {
    const entries: string[] = [];
    preorder(link, ({ kind, note, label, offset, children }) => {
      if (kind === "entry") entries.push(`index ${note} is ${label}${offset ? ` with offset ${offset}` : ""}`);
      return children;
    });
    return link.kind === "end" ? `the end, ${link.label}` : `a tree of ${link.label}, where ${entries.join(", ")}`;
  });
  return `The spine holds ${links.join("; then ")}.`;
}

function picture(named: Named, index: number | undefined, caption: string, notation: Notation): ListPicture {
  const visited = new Map<object, number>();
  let lookup = "";
  if (index !== undefined) {
    const found = named.subst.lookup(index, { visit: (cell, offset) => visited.set(cell, offset), weaken: () => {} });
    const offset = [...visited.values()].at(-1) ?? 0;
    const result = code(briefTerm(found, notation, named.range, 24));
    lookup = `Looking up index ${index} visits ${counted(visited.size, "cell")}${offset > 0 ? `, gathers +${offset}` : ""} and gives ${result}.`;
  }
  const chain = skewedCells(named.subst as Skewed, labelling(named, notation, visited));
  return { chain, caption, lookup, description: describe(chain) };
}

/** The list at a selected node of the substitution tree. */
export function paperList(paper: Paper, node: Outline, lookup: number | null, notation: Notation): ListPicture {
  const { subst, under } = paper.arrivals.get(node) as Arrival;
  const named: Named = {
    subst,
    domain: bindersAt(node, paper.shot.top.binders),
    range: bindersAt(paper.results.get(node) as Outline, paper.outside),
    firstBound: under,
    bound: paper.step.bindings.length,
  };
  const formula = under === 0 ? formulaOf(paper, notation) : `up ${under} (${formulaOf(paper, notation)})`;
  const caption = `On paper, as it reaches ${code(brief(node, notation, 20))}: ${code(formula)}.`;
  return picture(named, lookup ?? (node.term.kind === "var" ? node.term.index : undefined), caption, notation);
}

function mergeNote(chain: readonly Cell[]): string {
  let merges = 0;
  for (const link of chain) {
    preorder(link, ({ merged, children }) => {
      if (merged) merges++;
      return children;
    });
  }
  return merges === 0 ? "" : " Two equal trees merge.";
}

/** The machine's environment, once the next step has added to it. */
export function machineList(
  state: State,
  step: NextStep | undefined,
  scopes: ReadonlyMap<Term, Binders>,
  lookup: number | null,
  notation: Notation,
): ListPicture {
  const { owner, before, after } = environmentsOf(state, step);
  const bindings = step?.bindings ?? [];
  const earlier: Named = { subst: before, domain: scopes.get(owner), range: state.binders, firstBound: 0, bound: 0 };
  const count = entryCount(after as Skewed);
  const entries = counted(count, "entry", "entries");
  if (bindings.length === 0) {
    const caption = `The machine's environment here has ${count === 0 ? "no entries" : entries}.${step ? " The next step adds none." : ""}`;
    return picture(earlier, lookup ?? undefined, caption, notation);
  }
  const domain = bindAll(bindings.map(({ name }) => name).reverse(), earlier.domain);
  // By default, follow the furthest index that the body needs.
  const needed = owner.bound > 0 && owner.kind !== "let" && owner.kind !== "matchPair" && owner.kind !== "matchSum";
  const index = lookup ?? (needed ? owner.bound - 1 + bindings.length : 0);
  const shown = picture({ ...earlier, subst: after, domain, bound: bindings.length }, index, "", notation);
  const conses = bindings.length === 1 ? code("cons") : `${code("cons")}, done twice`;
  return {
    ...shown,
    caption: `The machine's environment after the next step's ${conses}: ${entries}.${mergeNote(shown.chain)}`,
    before: skewedCells(before as Skewed, labelling(earlier, notation, new Map())),
  };
}
