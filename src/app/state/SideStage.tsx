import { type ReactNode, useEffect, useState } from "react";
import type { View } from "../../formats/view.ts";
import { inBackground } from "./background.ts";
import { type Ask, ask, whenWorkerIsLost } from "./connection.ts";
import { type Stage, StageInUse } from "./stage.ts";
import { createStepper } from "./stepper.ts";
import { createPageStore, type PageStore, StoreInUse } from "./store.ts";

let serial = 0;

function createStage(view: View): { name: string; store: PageStore; stage: Stage } {
  const name = String(++serial);
  const store = createPageStore(view);
  const { getState: page, setState: update, updateView } = store;
  const askOwn: Ask = (call) => ask((engine) => call(engine.others[name] as typeof engine));
  return {
    name,
    store,
    stage: { ...createStepper(store, askOwn), ask: askOwn, page, update, updateView, editView: updateView },
  };
}

/** Gives its children a reduction of their own, which starts at `view` and touches no draft. */
export function SideStage({ view, children }: { view: View; children: ReactNode }): ReactNode {
  const [{ name, store, stage }] = useState(() => createStage(view));
  useEffect(() => {
    const stopListening = whenWorkerIsLost(stage.onLoss);
    if (stage.page().view.screen === "playground") stage.load();
    return () => {
      stopListening();
      stage.forget();
      void inBackground(ask((engine) => engine.release(name)));
    };
  }, [name, stage]);
  return (
    <StoreInUse value={store}>
      <StageInUse value={stage}>{children}</StageInUse>
    </StoreInUse>
  );
}
