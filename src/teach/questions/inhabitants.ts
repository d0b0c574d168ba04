// Looks for a term of a type, which is to look for a proof: build what the goal asks for, or use what is at hand.
import { LimitError } from "../../core/limits.ts";
import type { TypeSyntax } from "../../core/syntax/tree.ts";
import { printType } from "./written-types.ts";

const MAX_GOALS = 20_000;
const MAX_DEPTH = 200;
const CONSTANTS: ReadonlyMap<string, string> = new Map([
  ["Int", "0"],
  ["Bool", "true"],
  ["Unit", "()"],
]);

/** A term that is at hand, and its type. */
type Known = readonly [text: string, type: TypeSyntax];

/** The text of a term, or nothing if there is none. Throws a `LimitError` if the search is too long. */
export function inhabitantOf(wanted: TypeSyntax): string | undefined {
  let left = MAX_GOALS;
  /** The goals on the way here. To meet one again, with no more at hand, is to go round in a circle. */
  const open = new Set<string>();
  const nameFor = (known: readonly Known[]): string => "xyzuvwpqrs"[known.length] ?? `x${known.length + 1}`;

  function prove(goal: TypeSyntax, known: readonly Known[]): string | undefined {
    if (left-- < 0 || known.length + open.size > MAX_DEPTH)
      throw new LimitError("The search for such a term is too long.");
    if (goal.kind === "->") {
      const body = prove(goal.right, [...known, [nameFor(known), goal.left]]);
      return body && `(λ${nameFor(known)}. ${body})`;
    }
    if (goal.kind === "*") {
      const first = prove(goal.left, known);
      const second = first && prove(goal.right, known);
      return second && `(${first}, ${second})`;
    }
    const key = [printType(goal), ...new Set(known.map(([, type]) => printType(type)).sort())].join();
    if (open.has(key)) return undefined;
    open.add(key);
    let found = goal.kind === "name" ? CONSTANTS.get(goal.name) : undefined;
    for (const [text, type] of known) found ??= use(() => text, type, goal, known);
    for (const [word, side] of goal.kind === "+"
      ? ([
          ["inl", goal.left],
          ["inr", goal.right],
        ] as const)
      : []) {
      const value = found ? undefined : prove(side, known);
      found ??= value && `(${word} ${value})`;
    }
    open.delete(key);
    return found;
  }

  /** Takes apart something of `type`. It is only made, with the arguments that it needs, once it is of use. */
  function use(
    make: () => string | undefined,
    type: TypeSyntax,
    goal: TypeSyntax,
    known: readonly Known[],
  ): string | undefined {
    const around = (wrap: (made: string) => string | undefined) => (): string | undefined => {
      const made = make();
      return made && wrap(made);
    };
    if (printType(type) === printType(goal)) return make();
    if (type.kind === "name" || type.kind === "@") return undefined;
    if (type.kind === "->") {
      const applied = around((made) => {
        const argument = prove(type.left, known);
        return argument && `(${made} ${argument})`;
      });
      return use(applied, type.right, goal, known);
    }
    if (type.kind === "*")
      return (
        use(
          around((made) => `(fst ${made})`),
          type.left,
          goal,
          known,
        ) ??
        use(
          around((made) => `(snd ${made})`),
          type.right,
          goal,
          known,
        )
      );
    const sides = [type.left, type.right];
    if (sides.some((side) => known.some(([, had]) => printType(had) === printType(side)))) return undefined;
    return around((made) => {
      const name = nameFor(known);
      const [first, second] = sides.map((side) => prove(goal, [...known, [name, side]]));
      return first && second && `(match ${made} with inl ${name} -> ${first} | inr ${name} -> ${second})`;
    })();
  }

  return prove(wanted, []);
}
