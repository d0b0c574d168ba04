// The commands of the page's own reduction.
import { ask, whenWorkerIsLost } from "./connection.ts";
import { createStepper, type Stepper } from "./stepper.ts";
import { mainStore } from "./store.ts";

export const mainStepper: Stepper = createStepper(mainStore, ask);
whenWorkerIsLost(mainStepper.onLoss);

export const {
  isHeld,
  load,
  loadSoon,
  forget,
  goTo,
  stepBy,
  toggleParts,
  run,
  stop,
  togglePlay,
  look,
  toggleWalk,
  configure,
} = mainStepper;

export const showOnBoard = (): void => configure({ strategy: "board" });
