// The derivation as far as inference has got, and a sentence for each of its steps.

import { nameVariables } from "../../core/syntax/naming.ts";
import { type Outline, outline } from "../../core/syntax/outline.ts";
import { fold, preorder } from "../../core/term/recursion.ts";
import { clip } from "../../core/text.ts";
import { RULES } from "../../core/types/infer.ts";
import type { Scheme } from "../../core/types/solver.ts";
import type { Bindings, Type } from "../../core/types/type.ts";
import { brief, code } from "../brief.ts";
import type { Event, Judgement } from "./recording.ts";
import { glimpse, type Namer } from "./wording.ts";

export interface Derivation {
  readonly key: string;
  /** The rule's name, after what the context has gained here. */
  readonly rule: string;
  readonly text: string;
  readonly state: "open" | "current" | "done" | "failed";
  readonly children: readonly Derivation[];
}

const UNBOUND: Bindings = () => undefined;

/** Each judgement's subterm, with the names that it is shown with. */
export function outlinesOf(root: Judgement): Map<Judgement, Outline> {
  const outlines = new Map([[root, nameVariables(outline(root.term, Infinity))]]);
  preorder(root, (judgement) => {
    for (const [slot, premise] of judgement.premises.entries())
      outlines.set(premise, outlines.get(judgement)?.children?.[slot] as Outline);
    return judgement.premises;
  });
  return outlines;
}

function schemeText({ type, generic }: Scheme, bindings: Bindings, nameOf: Namer): string {
  return (generic ? `∀${clip([...generic].map(nameOf).join(" "), 20)}. ` : "") + glimpse(type, bindings, nameOf, 24);
}

export function derivationAt(
  events: readonly Event[],
  outlines: ReadonlyMap<Judgement, Outline>,
  nameOf: Namer,
  blamed?: Judgement,
): Derivation | undefined {
  const now = events.at(-1);
  const root = events[0]?.judgement;
  if (!now || !root) return undefined;
  const started = new Set(events.map(({ judgement }) => judgement));
  const concluded = new Set(events.filter(({ kind }) => kind === "conclude").map(({ judgement }) => judgement));
  const keys = new Map([...outlines.keys()].map((judgement, at) => [judgement, String(at)]));
  return fold<Judgement, Derivation>(
    root,
    ({ premises }) => premises.filter((premise) => started.has(premise)),
    (judgement, children) => {
      const node = outlines.get(judgement) as Outline;
      const given = judgement.given.map(
        (scheme, at) => `${clip(node.binds[at]?.name ?? "", 10)} : ${schemeText(scheme, now.bindings, nameOf)}`,
      );
      const type = concluded.has(judgement) ? glimpse(judgement.type as Type, now.bindings, nameOf, 48) : "?";
      return {
        key: keys.get(judgement) as string,
        rule: RULES[judgement.term.kind] + (given.length > 0 ? `, with ${given.join(", ")}` : ""),
        text: `${brief(node, "named", 26)} : ${type}`,
        state:
          judgement === blamed
            ? "failed"
            : judgement === now.judgement && !blamed
              ? "current"
              : type === "?"
                ? "open"
                : "done",
        children,
      };
    },
  );
}

export function sentenceAt(
  event: Event,
  before: Bindings,
  outlines: ReadonlyMap<Judgement, Outline>,
  nameOf: Namer,
): string {
  const show = (type: Type, bindings: Bindings = before): string => code(glimpse(type, bindings, nameOf));
  const node = event.judgement && outlines.get(event.judgement);
  const subject = node ? code(brief(node, "named", 30)) : "";
  const rule = node && RULES[node.term.kind];
  switch (event.kind) {
    case "enter":
      return `To type ${subject}, rule ${rule} first types its ${node?.children?.length === 1 ? "body" : "parts"}.`;
    case "conclude":
      return `By rule ${rule}, ${subject} has the type ${show(event.judgement?.type as Type, event.bindings)}.`;
    case "generalize":
      return `${code(clip(event.name, 20))} gets the type ${code(schemeText(event.scheme, event.bindings, nameOf))}${event.scheme.generic ? ", so each use may fill in its variables anew" : ""}.`;
    case "equate":
      return `${rule ? `Rule ${rule} needs` : "Unify:"} ${show(event.equation?.expected as Type)} = ${show(event.equation?.actual as Type)}.`;
  }
  const { kind, left, right } = event.move;
  if (kind === "same") return `${show(left)} is the same on both sides.`;
  if (kind === "split") return `Both sides are ${code(left.kind)} types, so their parts are unified, the left first.`;
  if (kind === "clash") return `${show(left)} and ${show(right)} can never be equal.`;
  if (kind === "bind") return `${show(left, UNBOUND)} is bound to ${show(right)}.`;
  return `The occurs check finds ${show(left, UNBOUND)} inside ${show(right)}.`;
}
