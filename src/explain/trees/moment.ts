import { nextStep } from "../../core/reduce/inspect.ts";
import type { Reduction } from "../reduction/reduction.ts";
import type { Focus, Moment } from "../views.ts";
import { substitutionPictures } from "./substitution.ts";
import { syntaxTree } from "./syntax-tree.ts";

/** One step: how the reduction ends there, if it does, and its trees if they are in view. */
export async function momentAt(reduction: Reduction, focus: Focus): Promise<Moment> {
  const { history, source, scopes } = reduction;
  const { step, picture, opened } = focus;
  const [previous, state] = history.arrivingAt(step);
  const ending = reduction.ending(step);
  if (picture === "tree")
    return { step, ending, tree: syntaxTree(state, previous && nextStep(previous), source, opened) };
  if (picture !== "substitution") return { step, ending };
  return { step, ending, ...(await substitutionPictures(state, focus, scopes, source.notation)) };
}
