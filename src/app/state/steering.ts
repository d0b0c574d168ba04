// Commands that change the course of a reduction, or look for a place in it.
import type { Choice, RedexPick } from "../../core/reduce/choices.ts";
import type { Quest, Search } from "../../explain/overviews/timeline.ts";
import { ask } from "./connection.ts";
import { load, NOTHING_PICKED, runTo } from "./stepping.ts";
import { page, update, updateView } from "./store.ts";

/** Replaces the choices, and goes to `step` on the new course. */
export function follow(choices: readonly Choice[], step: number): void {
  if (page().problem) return;
  updateView({ choices, step, ...NOTHING_PICKED });
  load();
}

/** Makes a choice at the current step. Those made further on belonged to another course. */
function choose(choice: Omit<Choice, "step">): void {
  const { choices, step } = page().view;
  const goOn = choices.find((earlier) => earlier.step === step)?.goOn;
  follow([...choices.filter((earlier) => earlier.step < step), { step, goOn, ...choice }], step + 1);
}

export const reduceAt = (pick: RedexPick): void => choose({ pick });
export const goOnUnderBinders = (): void => choose({ goOn: true });

export function searchFor(quest: Quest): void {
  runTo(async (isWanted) => {
    const { step, maxSteps } = page().view;
    const search = (): Promise<Search> => ask((engine) => engine.search(quest, step, maxSteps));
    let found = await search();
    while (!found.isDone && isWanted()) found = await search();
    if (found.isDone && !found.isFound) {
      update({
        notice:
          quest === "over" ? "The call did not finish within one Run." : `${quest.unfolding} was not unfolded again.`,
      });
    }
    return found.reached;
  });
}
