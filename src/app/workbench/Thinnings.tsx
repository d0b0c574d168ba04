import { type ReactNode, useMemo } from "react";
import { Prose } from "../chrome/Prose.tsx";
import { Field } from "../editor/Field.tsx";
import { Canvas } from "../pictures/Canvas.tsx";
import { Figure } from "../pictures/Figure.tsx";
import { usePage } from "../state/store.ts";
import { useLastGood, useReply } from "../state/useReply.ts";
import { write } from "./changes.ts";
import { ABOUT } from "./explanations.ts";
import { layOutWires } from "./wires.ts";

export function Thinnings(): ReactNode {
  const text = usePage(({ view }) => view.workbench.thinning);
  const reply = useReply(text, (engine) => engine.thinning(text));
  const view = useLastGood(reply?.value);
  const scene = useMemo(() => view && layOutWires(view), [view]);
  return (
    <Figure
      title="Thinnings"
      caption={ABOUT.thinning}
      className={reply?.problem ? "card thinnings stale" : "card thinnings"}
    >
      <Field label="Thinning" value={text} problem={reply?.problem} onChange={(thinning) => write({ thinning })} />
      {view && scene && (
        <>
          <Canvas
            label="Wires"
            description={view.whole.targets.map((target, index) => `${index} goes to ${target}.`).join(" ")}
            scene={scene}
          />
          <p className="counts">
            <Prose text={view.caption} />
          </p>
        </>
      )}
    </Figure>
  );
}
