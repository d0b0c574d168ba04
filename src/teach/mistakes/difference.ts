import { type Place, pathOf } from "../../core/reduce/reducts.ts";
import type { Path } from "../../core/reduce/rules.ts";
import { childrenOf, payloadOf } from "../../core/term/shape.ts";
import type { Exposed } from "../../core/term/term.ts";

/** The first place, from the left, at which two settled terms differ other than in binder names. */
export function firstDifference(answer: Exposed, expected: Exposed): Path | undefined {
  const waiting: [Place, Exposed][] = [[{ node: answer, slot: 0, parent: undefined }, expected]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [place, other] = next;
    if (place.node.kind !== other.kind || payloadOf(place.node) !== payloadOf(other)) return pathOf(place);
    const [own, others] = [childrenOf(place.node), childrenOf(other)];
    for (let slot = own.length - 1; slot >= 0; slot--)
      waiting.push([{ node: own[slot] as Exposed, slot, parent: place }, others[slot] as Exposed]);
  }
  return undefined;
}
