// The ways to write a normal form: as a numeral, by a name, or built from constructors.

import { normalFormWithin } from "../reduce/trial.ts";
import { alphaEqual } from "../subst/compare.ts";
import { unfold } from "../subst/delay.ts";
import { foldedSize } from "../subst/size.ts";
import { type Recursion, trampoline } from "../term/recursion.ts";
import { applied } from "../term/spine.ts";
import type { Def, Exposed, Term } from "../term/term.ts";
import { type Constructor, fieldsOf } from "./constructors.ts";
import type { Vocabulary } from "./vocabulary.ts";

const MAX_NAMES = 4;
const MAX_COMPARED_NODES = 5000;
/** Matches tried for one value. Data with more parts than this is not read. */
const MAX_MATCHES = 5000;
const MAX_DATA_NODES = 50_000;
const CONFIRMING_FUEL = 1_000_000;

export const sameWrittenOut = (a: Term, b: Term, nodes: number = MAX_COMPARED_NODES): boolean =>
  alphaEqual(a, b, { openers: [unfold, unfold], budget: { nodes } });

/** `n` if the term is the Church numeral `n`. */
export function churchValue(term: Term): number | undefined {
  if (term.kind === "def" && term.definition.origin === "numeral") return Number(term.definition.name);
  const outer = unfold(term);
  if (outer.kind !== "lam" && outer.kind !== "fix") return undefined;
  const inner = unfold(outer.body);
  if (inner.kind !== "lam" && inner.kind !== "fix") return undefined;
  const successor = inner.kind === "fix" ? 2 : 1;
  let count = 0;
  let body = unfold(inner.body);
  for (; body.kind === "app" && body.fn.kind === "var" && body.fn.index === successor; count++) body = unfold(body.arg);
  return body.kind === "var" && body.index === 0 ? count : undefined;
}

/** The names of a function's leading binders. They tell `λf x. x` from `λa b. b`. */
function parametersOf(term: Term): string {
  const names: string[] = [];
  for (let node = unfold(term); node.kind === "lam" || node.kind === "fix"; node = unfold(node.body))
    names.push(node.name);
  return names.join(" ");
}

export const isNumeral = (term: Term): boolean => term.kind === "def" && term.definition.origin === "numeral";

/** The names and the numeral for a value, the likeliest to be meant first. */
export function namesFor(value: Exposed, vocabulary: Vocabulary, prefersNumerals: boolean = false): Def[] {
  const parameters = isNumeral(value) ? "f x" : parametersOf(value);
  const likeness = (its: string): number => (its === parameters ? 8 : 0);
  const scores = new Map<Def, number>();
  const count = churchValue(value);
  const numeral = count === undefined ? undefined : vocabulary.numeral(count);
  if (numeral) scores.set(numeral, likeness("f x") + (prefersNumerals ? 4 : 1));
  for (const { name, normal } of vocabulary.values) {
    // A large numeral is not built only to be compared.
    if (count === undefined ? sameWrittenOut(value, normal) : churchValue(normal) === count)
      scores.set(
        name,
        likeness(isNumeral(normal) ? "f x" : parametersOf(normal)) + (name.definition.origin === "program" ? 2 : 0),
      );
  }
  const names = [...scores].sort(([, a], [, b]) => b - a).map(([name]) => name);
  // The name that evaluation itself arrived at wins.
  const arrived = value.kind === "def" ? [value] : [];
  return [...arrived, ...names.filter(({ definition }) => definition !== arrived[0]?.definition)].slice(0, MAX_NAMES);
}

class DataReader {
  private readonly vocabulary: Vocabulary;
  private matches = 0;

  constructor(vocabulary: Vocabulary) {
    this.vocabulary = vocabulary;
  }

  *as(maker: Constructor, value: Exposed): Recursion<Exposed | undefined> {
    const fields = ++this.matches <= MAX_MATCHES && fieldsOf(maker, value);
    if (!fields) return undefined;
    const args: Exposed[] = [];
    for (const [at, field] of fields.entries()) {
      // A field that is held as it stands may be any term. One that had to be rebuilt must be data too.
      const read = (yield this.any(field)) ?? (maker.isHeld[at] ? field : undefined);
      if (!read) return undefined;
      args.push(read);
    }
    return applied(maker.name, args);
  }

  private *any(value: Exposed): Recursion<Exposed | undefined> {
    const [name] = namesFor(value, this.vocabulary);
    if (name) return name;
    for (const maker of this.vocabulary.constructors) {
      const read = yield this.as(maker, value);
      if (read) return read;
    }
    return undefined;
  }

  get isSpent(): boolean {
    return this.matches > MAX_MATCHES;
  }
}

/** The ways to write a normal form, the likeliest to be meant first. Each converts with it. */
export function readingsOf(value: Exposed, vocabulary: Vocabulary, prefersNumerals: boolean = false): Exposed[] {
  if (value.bound > 0) return [];
  const names = namesFor(value, vocabulary, prefersNumerals);
  if (names.length > 0 && churchValue(value) !== undefined) return names;
  if (foldedSize(value, MAX_DATA_NODES) > MAX_DATA_NODES) return names;
  const reader = new DataReader(vocabulary);
  const data: Exposed[] = [];
  for (const maker of vocabulary.constructors) {
    const read = trampoline(reader.as(maker, value));
    const normal = read && !reader.isSpent && normalFormWithin(read, CONFIRMING_FUEL);
    if (normal && sameWrittenOut(normal, value, CONFIRMING_FUEL) && data.push(read) === MAX_NAMES) break;
  }
  return [...names, ...data];
}
