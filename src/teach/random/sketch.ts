// Small pure terms with names, and dice to make them. A student's random questions are a stored format: the same seed
// must give the same text in every release. So nothing here may change, and it leans on no code that can.
import { app, type Exposed, free, lam, variable } from "../../core/term/term.ts";

export type Sketch =
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "λ"; readonly name: string; readonly body: Sketch }
  | { readonly kind: "@"; readonly fn: Sketch; readonly arg: Sketch };

/** A whole number below `sides`. */
export type Dice = (sides: number) => number;

/** FNV-1a, and then Tommy Ettinger's Mulberry32. */
export function diceFor(seed: string): Dice {
  let state = 0x811c9dc5;
  for (let at = 0; at < seed.length; at++) state = Math.imul(state ^ seed.charCodeAt(at), 0x01000193);
  return (sides) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % sides;
  };
}

export const oneOf = <T>(dice: Dice, items: readonly T[]): T => items[dice(items.length)] as T;

export interface Palette {
  /** Few, so that they often clash. */
  readonly names: readonly string[];
  /** Names that are never bound. With none, the term is closed. */
  readonly constants: readonly string[];
  readonly hasRedexes: boolean;
}

export function sketch(dice: Dice, size: number, palette: Palette, scope: readonly string[] = []): Sketch {
  const { names, constants, hasRedexes } = palette;
  const isClosed = constants.length === 0;
  function lambda(nodes: number): Sketch {
    const unused = isClosed ? names.filter((name) => !scope.includes(name)) : [];
    const name = oneOf(dice, unused.length > 0 ? unused : names);
    return { kind: "λ", name, body: sketch(dice, nodes - 1, palette, [...scope, name]) };
  }
  const roll = dice(10);
  const isApplied = hasRedexes && size >= 5 && (roll >= 7 || (scope.length === 0 && roll >= 5));
  if (
    !isApplied &&
    (size === 2 || (size > 2 && roll < (hasRedexes && scope.length === 0 ? 1 : 3)) || (isClosed && scope.length === 0))
  )
    return lambda(size);
  if (size <= 1)
    return {
      kind: "name",
      name: oneOf(dice, isClosed ? scope : roll < 2 ? constants : roll < 5 && scope.length > 0 ? scope : names),
    };
  const right = 1 + dice(hasRedexes && size >= 5 ? Math.ceil(size / 3) : size - 2);
  const fn = isApplied ? lambda(size - 1 - right) : sketch(dice, size - 1 - right, palette, scope);
  return { kind: "@", fn, arg: sketch(dice, right, palette, scope) };
}

export function textOf(term: Sketch, hasAllBrackets: boolean = false): string {
  const part = (inner: Sketch, needsBrackets: boolean): string =>
    needsBrackets && !hasAllBrackets ? `(${textOf(inner)})` : textOf(inner, hasAllBrackets);
  if (term.kind === "name") return term.name;
  const text =
    term.kind === "λ"
      ? `λ${term.name}. ${part(term.body, false)}`
      : `${part(term.fn, term.fn.kind === "λ")} ${part(term.arg, term.arg.kind !== "name")}`;
  return hasAllBrackets ? `(${text})` : text;
}

export function termOf(term: Sketch, scope: readonly string[] = []): Exposed {
  if (term.kind === "@") return app(termOf(term.fn, scope), termOf(term.arg, scope));
  if (term.kind === "λ") return lam(term.name, termOf(term.body, [term.name, ...scope]));
  return scope.includes(term.name) ? variable(scope.indexOf(term.name)) : free(term.name);
}

export const childrenOf = (term: Sketch): Sketch[] =>
  term.kind === "@" ? [term.fn, term.arg] : term.kind === "λ" ? [term.body] : [];

export const partsOf = (term: Sketch): Sketch[] => [term, ...childrenOf(term).flatMap(partsOf)];

export function freeIn(term: Sketch): string[] {
  if (term.kind === "name") return [term.name];
  return childrenOf(term)
    .flatMap(freeIn)
    .filter((name) => term.kind !== "λ" || name !== term.name);
}

/** Substitution as a careless learner does it: it renames no binder. */
export function replacing(term: Sketch, name: string, value: Sketch, evenShadowed: boolean = false): Sketch {
  const inner = (part: Sketch): Sketch => replacing(part, name, value, evenShadowed);
  if (term.kind === "name") return term.name === name ? value : term;
  if (term.kind === "@") return { ...term, fn: inner(term.fn), arg: inner(term.arg) };
  return term.name === name && !evenShadowed ? term : { ...term, body: inner(term.body) };
}

/** Names that differ only in case, in spaces or in how an accent is stored are one student's. */
export const plainName = (student: string): string =>
  student.normalize("NFC").trim().replace(/\s+/g, " ").toLowerCase();
