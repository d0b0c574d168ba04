import type { ReactNode } from "react";
import { isByValue } from "../../../core/reduce/strategy.ts";
import { OUTER } from "../../../explain/views.ts";
import { useStage } from "../../state/stage.ts";
import { usePage } from "../../state/store.ts";
import { usePanel } from "../../state/usePanel.ts";
import { Figure } from "../../ui/Figure.tsx";
import { Scrolled } from "../../ui/Scrolled.tsx";
import { ProofView } from "./ProofView.tsx";

/** The derivation of the next step, which follows the trace, or that of the term's value. */
export default function Derivations(): ReactNode {
  const { look, toggleParts } = useStage();
  const { picture, opened, strategy } = usePage(({ view }) => view);
  const of = picture === "value" ? picture : "step";
  const step = usePage(({ moment }) => (of === "step" ? (moment?.step ?? 0) : 0));
  const part = usePage(({ moment }) => (of === "step" ? (moment?.part ?? null) : null));
  const isRow = usePage(({ moment }) => of === "step" && moment?.part === null && Boolean(moment.parts));
  const shown = usePanel([of, step, part, opened], (engine) => engine.proof(of, { step, part }, opened));
  const actions = (
    <>
      {shown?.isCut && (
        <button type="button" onClick={() => look({ opened: [...opened, OUTER] })}>
          More levels
        </button>
      )}
      {opened.length > 0 && (
        <button type="button" onClick={() => look({ opened: [] })}>
          Fold again
        </button>
      )}
      {isRow && (
        <button type="button" onClick={toggleParts}>
          Look inside
        </button>
      )}
    </>
  );
  const title =
    of === "step"
      ? "Derivation of the next step"
      : `Derivation of the value, by ${isByValue(strategy) ? "value" : "name"}`;
  return (
    <Figure title={title} caption={shown?.caption ?? ""} actions={actions} className="derivation">
      {shown?.proof && (
        <Scrolled>
          <ProofView proof={shown.proof} />
        </Scrolled>
      )}
    </Figure>
  );
}
