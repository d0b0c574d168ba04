// What a walk reads off a step on paper. `paperOf` covers every node of the body, so none is missing.
import { nodesOf, type Outline } from "../../core/syntax/outline.ts";
import { type Arrival, isOpen, type Paper } from "./paper.ts";

export const arrivalAt = (node: Outline, { arrivals }: Paper): Arrival => arrivals.get(node) as Arrival;

export const resultAt = (node: Outline, { results }: Paper): Outline => results.get(node) as Outline;

/** The value that the step binds to `index`, as it stands in the redex: before any weakening. */
export const boundValue = (index: number, { values }: Paper): Outline => values[index] as Outline;

export const indexAt = ({ term }: Outline): number => (term.kind === "var" ? term.index : 0);

/** The value that replaces a variable, before any weakening. */
export function storedValue(variable: Outline, paper: Paper): Outline {
  return boundValue(indexAt(variable) - arrivalAt(variable, paper).under, paper);
}

/** Whether the real code would hand the subtree back untouched. */
export const isClosed = (node: Outline): boolean =>
  node.term.bound === 0 || (nodesOf(node).every(({ children }) => children) && !isOpen(node));

/** The name of the substitution once it is under so many binders. */
export const sigma = (under: number): string => (under === 0 ? "σ" : `up ${under} σ`);
