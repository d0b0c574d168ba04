// One plain sentence for each step.

import { needsThunk } from "../../core/reduce/sharing.ts";
import { isNameless, type Notation } from "../../core/syntax/notation.ts";
import { nodesOf, type Outline, reach, type Variable } from "../../core/syntax/outline.ts";
import { thunkName } from "../../core/syntax/spelling.ts";
import { preorder } from "../../core/term/recursion.ts";
import { clip } from "../../core/text.ts";
import { brief, briefTerm, code } from "../brief.ts";
import type { Snapshot } from "../reduction/snapshot.ts";

/** What the snapshot's next step does, as a clause without a full stop. */
export function describeStep({ step, focus, targets, shares }: Snapshot, notation: Notation): string {
  if (!step || !focus) return "";
  const show = (node: Outline | undefined): string => code(brief(node as Outline, notation));
  const { redex, bindings, bodyPath } = step;

  const describeBindings = (): string => {
    const variables = [...targets.keys()];
    const body = nodesOf(reach(focus, bodyPath ?? []) as Outline);
    const clauses = bindings.map(({ path, value: term }, at) => {
      const variable = variables[at] as Variable;
      const name = isNameless(notation) ? `the binder's index ${code(String(at))}` : code(clip(variable.name, 20));
      const unused = body.every((node) => node.children && node.variable !== variable);
      if (step.rule === "fix" && at === 1)
        return unused ? `the function does not call itself` : `${name} becomes the function itself`;
      const value = show(reach(focus, path));
      return unused
        ? `${name} is not used, so ${value} is dropped`
        : `${name} becomes ${value}${shares && needsThunk(term) ? ", shared by all its copies" : ""}`;
    });
    return clauses.join(", and ");
  };

  switch (step.rule) {
    case "beta":
    case "fix":
    case "let":
      return describeBindings();
    case "eta":
      return `${show(focus)} only passes its argument on, so the λ goes`;
    case "delta":
      return `${show(focus)} is ${redex.kind === "def" && redex.definition.origin === "numeral" ? "written out as a Church numeral" : "replaced by its definition"}`;
    case "arithmetic":
      return `${show(focus)} is ${code(briefTerm(step.body, notation, undefined))}`;
    case "if":
      return `the test is ${show(focus.children?.[0])}, so the ${code(bodyPath?.[0] === 1 ? "then" : "else")} branch is kept`;
    case "projection":
      return `the pair gives up its ${bodyPath?.[1] === 0 ? "first" : "second"} part`;
    case "match":
      return bindings.length > 0 ? describeBindings() : `${show(focus.children?.[0])} matches, so the body is kept`;
  }
}

/** The binders shown under another name than their own, outside the subtrees that `skip` names. */
function renamed({ root, zones }: Snapshot, skip: RegExp): Variable[] {
  const found: Variable[] = [];
  preorder(root, (node) => {
    found.push(...node.binds.filter(({ hint, name }) => hint !== "" && hint !== name));
    return zones.get(node)?.some((zone) => skip.test(zone)) ? [] : (node.children ?? []);
  });
  return found;
}

/** A binder that the step forced to take a new name. */
function forcedRenaming(before: Snapshot, after: Snapshot): Variable | undefined {
  const earlier = renamed(before, /^(argument|second)$/).filter((variable) => !before.targets.has(variable));
  return renamed(after, /^new-/).find(({ hint }) => {
    const at = earlier.findIndex((variable) => variable.hint === hint);
    return at < 0 || !earlier.splice(at, 1);
  });
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function sentenceFor(before: Snapshot, after: Snapshot, notation: Notation): string {
  const forced = isNameless(notation) ? undefined : forcedRenaming(before, after);
  const [old, fresh] = forced ? [forced.hint, forced.name].map((name) => code(clip(name, 20))) : [];
  const renaming = forced ? `; the binder ${old} is renamed ${fresh}, or it would capture the other ${old}` : "";
  const finished = after.updated[0];
  const update = finished ? `; that finishes ${code(thunkName(finished))}, which updates all its copies` : "";
  return `${capitalised(describeStep(before, notation))}${renaming}${update}.`;
}
