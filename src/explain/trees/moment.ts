import { nextStep } from "../../core/reduce/inspect.ts";
import type { Reduction } from "../reduction/reduction.ts";
import type { Focus, Moment } from "../views.ts";
import { substitutionPictures } from "./substitution.ts";
import { syntaxTree } from "./syntax-tree.ts";

/** One step: how the reduction ends there, if it does, and its trees if they are in view. */
export async function momentAt(reduction: Reduction, focus: Focus): Promise<Moment> {
  const { history, source, scopes, board } = reduction;
  const { step, part, previous, state, isBackwards, folded } = reduction.stopAt(focus);
  const moment = { step, part, parts: reduction.partsAfter(history.at(step)), ending: await reduction.ending(step) };
  const looking = { opened: focus.opened, folded };
  if (focus.picture === "tree")
    return {
      ...moment,
      tree: syntaxTree(state, previous && !isBackwards ? nextStep(previous) : undefined, source, looking),
    };
  if (focus.picture !== "substitution") return moment;
  return {
    ...moment,
    ...(await substitutionPictures(board?.withCallOpen(state) ?? state, focus, looking, scopes, source.notation)),
  };
}
