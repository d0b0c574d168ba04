// A definition is a constructor if its normal form, on unknown fields, is a function that only holds
// them: `pair ?a ?b` is `λs. s ?a ?b`, and Church's `cons ?h ?t` is `λc n. c ?h (?t c n)`. Each unknown is
// applied to distinct variables alone, so matching a value is unification in Dale Miller's pattern fragment.

import { normalFormWithin } from "../reduce/trial.ts";
import { unfold } from "../subst/delay.ts";
import { rename } from "../subst/renaming.ts";
import { foldedSize } from "../subst/size.ts";
import { preorder } from "../term/recursion.ts";
import { type Binders, bindAll, innermostNames } from "../term/scope.ts";
import { childrenOf, namesBound, payloadOf, settledChildren } from "../term/shape.ts";
import { applied, spineOf } from "../term/spine.ts";
import { type Def, type Exposed, fix, free, lam, type Term } from "../term/term.ts";

export const MAX_FIELDS = 6;
const FUEL = 2000;
const MAX_PATTERN_NODES = 200;

export interface Constructor {
  readonly name: Def;
  readonly fields: readonly Exposed[];
  readonly pattern: Exposed;
  /** For each field, whether it stands somewhere with no arguments. */
  readonly isHeld: readonly boolean[];
  /** The nodes of the pattern. A larger one says more. */
  readonly size: number;
}

const areDistinctVariables = (args: readonly Exposed[]): boolean =>
  args.every(({ kind }) => kind === "var") && new Set(args.map(payloadOf)).size === args.length;

/** The constructor that `name` is when it has `count` arguments, if it is one. */
export function constructorOf(name: Def, count: number): Constructor | undefined {
  // No name in a program has a space.
  const fields = Array.from({ length: count }, (_, at): Exposed => free(`field ${at}`));
  const pattern = normalFormWithin(applied(name, fields), FUEL);
  if (pattern?.kind !== "lam" && pattern?.kind !== "fix") return undefined;
  const size = foldedSize(pattern, MAX_PATTERN_NODES);
  if (size > MAX_PATTERN_NODES) return undefined;
  let body: Exposed = pattern;
  while (body.kind === "lam" || body.kind === "fix") body = settledChildren(body)[0] as Exposed;

  const unused = new Set(fields);
  const isHeld = fields.map(() => false);
  let isPattern = spineOf(body).head.kind === "var";
  preorder<Exposed>(pattern, (node) => {
    const { head, args } = spineOf(node);
    if (!fields.includes(head)) return settledChildren(node);
    unused.delete(head);
    if (args.length === 0) isHeld[fields.indexOf(head)] = true;
    isPattern &&= areDistinctVariables(args);
    return [];
  });
  return isPattern && unused.size === 0 ? { name, fields, pattern, isHeld, size } : undefined;
}

/** The closed function that gives `value` when it is applied to the variables `indices`, if there is one. */
function abstracted(
  value: Exposed,
  indices: readonly number[],
  binders: Binders,
  bindsTwo: boolean,
): Exposed | undefined {
  const wanted = indices.map((_, at) => (indices.length - 1 - at) * (bindsTwo ? 2 : 1));
  let isClosed = true;
  const moved = (index: number): number => {
    isClosed &&= indices.includes(index);
    return wanted[indices.indexOf(index)] ?? 0;
  };
  // The tail of a Church list is in place already, and copying each would be quadratic.
  const isInPlace = value.bound <= indices.length && indices.every((index, at) => index === wanted[at]) && !bindsTwo;
  const body = isInPlace ? value : unfold(rename(moved, value));
  const names = innermostNames(binders, Math.max(-1, ...indices) + 1);
  const bind = (inner: Exposed, index: number): Exposed =>
    bindsTwo ? fix("", names[index] ?? "", inner) : lam(names[index] ?? "", inner);
  return isClosed ? indices.reduceRight(bind, body) : undefined;
}

/** The fields of a closed normal form that has the constructor's shape. Conversion has the last word. */
export function fieldsOf({ fields, pattern }: Constructor, value: Exposed): Exposed[] | undefined {
  const found: (Exposed | undefined)[] = [];
  const waiting: [shape: Exposed, part: Term, Binders][] = [[pattern, value, undefined]];
  for (const [shape, part, binders] of waiting) {
    const { head, args } = spineOf(shape);
    const field = fields.indexOf(head);
    if (field >= 0) {
      const indices = args.map(({ bound }) => bound - 1);
      found[field] ??= abstracted(part as Exposed, indices, binders, pattern.kind === "fix");
      if (!found[field]) return undefined;
      continue;
    }
    if (shape.kind === "def" && part.kind === "def" && shape.definition === part.definition) continue;
    const [expected, actual] = [unfold(shape), unfold(part)];
    if (expected.kind !== actual.kind || payloadOf(expected) !== payloadOf(actual)) return undefined;
    for (const [slot, child] of settledChildren(expected).entries())
      waiting.push([child, childrenOf(actual)[slot] as Term, bindAll(namesBound(actual, slot), binders)]);
  }
  return found as Exposed[];
}
