// A stage is a store with its engine and its commands. The page is one, and each live picture of a lesson is another,
// so a picture takes what it needs from `useStage`.
import { createContext, use } from "react";
import type { View } from "../../formats/view.ts";
import { type Ask, ask } from "./connection.ts";
import { editView } from "./documents.ts";
import type { Stepper } from "./stepper.ts";
import { mainStepper } from "./stepping.ts";
import { type PageState, type PageStore, page, update, updateView } from "./store.ts";

export interface Stage extends Stepper {
  readonly ask: Ask;
  readonly page: () => PageState;
  readonly update: (changes: Partial<PageState>) => void;
  readonly updateView: PageStore["updateView"];
  /** Changes something that the user typed. */
  readonly editView: (changes: Partial<View>) => void;
}

export const mainStage: Stage = { ...mainStepper, ask, page, update, updateView, editView };

export const StageInUse = createContext(mainStage);

export const useStage = (): Stage => use(StageInUse);
