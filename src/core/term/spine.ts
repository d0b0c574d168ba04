import { app, type Exposed, type Term } from "./term.ts";

/** A term as `head arg₁ … argₙ`, where the head is no application. */
export interface Spine {
  readonly head: Exposed;
  readonly args: readonly Exposed[];
}

/** The term must have no closure left in it. */
export function spineOf(term: Exposed): Spine {
  const args: Exposed[] = [];
  let head = term;
  for (; head.kind === "app"; head = head.fn as Exposed) args.push(head.arg as Exposed);
  return { head, args: args.reverse() };
}

export function applied(head: Exposed, args: readonly Term[]): Exposed {
  return args.reduce<Exposed>((fn, arg) => app(fn, arg), head);
}
