import { type Place, pathOf } from "../../core/reduce/reducts.ts";
import type { Path } from "../../core/reduce/rules.ts";
import { childrenOf, payloadOf } from "../../core/term/shape.ts";
import { spineOf } from "../../core/term/spine.ts";
import type { Exposed } from "../../core/term/term.ts";

/**
 * The outermost places, from the left, at which two settled terms differ other than in binder names. If `bySpines`, an
 * application with too many or too few arguments is one such place.
 */
export function* differences(answer: Exposed, expected: Exposed, bySpines: boolean = false): Generator<Path> {
  const waiting: [Place, Exposed][] = [[{ node: answer, slot: 0, parent: undefined }, expected]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [place, other] = next;
    const isShifted = bySpines && spineOf(place.node).args.length !== spineOf(other).args.length;
    if (isShifted || place.node.kind !== other.kind || payloadOf(place.node) !== payloadOf(other)) {
      yield pathOf(place);
      continue;
    }
    const [own, others] = [childrenOf(place.node), childrenOf(other)];
    for (let slot = own.length - 1; slot >= 0; slot--)
      waiting.push([{ node: own[slot] as Exposed, slot, parent: place }, others[slot] as Exposed]);
  }
}

export const firstDifference = (answer: Exposed, expected: Exposed): Path | undefined =>
  differences(answer, expected).next().value;
