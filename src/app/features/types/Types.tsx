import { type ReactNode, useMemo, useState } from "react";
import { counted } from "../../../core/limits.ts";
import { UNIFIER_NAMES } from "../../../core/types/names.ts";
import { EMPTY_SCENE } from "../../../explain/scene/scene.ts";
import type { Derivation } from "../../../explain/types/derivation.ts";
import type { HeapNode } from "../../../explain/types/heap-picture.ts";
import type { Holding } from "../../../explain/types/stepper.ts";
import { layOutDerivation, layOutHeap } from "../../../explain/types/type-layouts.ts";
import type { Typing } from "../../../formats/view.ts";
import { editView } from "../../state/documents.ts";
import { page, updateView, usePage } from "../../state/store.ts";
import { usePanel } from "../../state/usePanel.ts";
import { Canvas } from "../../ui/Canvas.tsx";
import { Choice, Switch } from "../../ui/Choice.tsx";
import { Figure, Legend, type LegendItem } from "../../ui/Figure.tsx";
import { IconButton } from "../../ui/Icon.tsx";
import { Prose } from "../../ui/Prose.tsx";
import { Field } from "../editor/Field.tsx";
import "../../ui/styles/sheet.css";
import "./types.css";

const LEGEND: readonly LegendItem[] = [
  ["binding", "is bound to"],
  ["argument", "copy made for this equation"],
  ["visited", "being compared"],
];

const change = (changes: Partial<Typing>): void => updateView({ typing: { ...page().view.typing, ...changes } });
const write = (changes: Partial<Typing>): void =>
  editView({ typing: { ...page().view.typing, ...changes, position: null } });

const wordsOf = ({ label, children, links }: HeapNode): string =>
  children.length + links.length === 0
    ? label
    : `${label} (${[...children.map(wordsOf), ...links.map(() => "shared")].join(", ")})`;
const linesOf = ({ text, children }: Derivation): string[] => [...children.flatMap(linesOf), text];

function Unification({ holding: { unifier, sides, built } }: { holding: Holding }): ReactNode {
  const scene = useMemo(() => layOutHeap(sides), [sides]);
  return (
    <Figure title={unifier} caption={`${counted(built, "node")} built so far.`} className={`unification ${unifier}`}>
      <Canvas
        label={`The ${unifier} unifier's nodes`}
        description={sides.map(wordsOf).join("; ") || "There is no equation yet."}
        scene={scene}
      />
    </Figure>
  );
}

function DerivationPicture({ derivation }: { derivation: Derivation }): ReactNode {
  const [width, setWidth] = useState<number>();
  const scene = useMemo(() => (width ? layOutDerivation(derivation, width) : EMPTY_SCENE), [derivation, width]);
  return (
    <div className="derivation">
      <Canvas
        label="Derivation"
        description={linesOf(derivation).join("; ")}
        scene={scene}
        onResize={(pane) => setWidth(pane.width)}
      />
    </div>
  );
}

export default function Types(): ReactNode {
  const typing = usePage(({ view }) => view.typing);
  const term = usePage(({ loaded }) => loaded?.term ?? -1);
  const moment = usePanel([term, typing], (engine) => engine.typeMoment(term, typing));
  const { subject, left, right, unifier, sideBySide } = typing;
  const last = moment?.last ?? 0;
  const position = Math.min(typing.position ?? last, last);
  const goTo = (wanted: number): void => change({ position: wanted >= last ? null : Math.max(wanted, 0) });
  return (
    <>
      <div className="sheet travel typing">
        <div className="inline">
          <Switch
            label="What to type"
            value={subject}
            options={[
              ["term", "this term"],
              ["equation", "two types"],
            ]}
            onChange={(chosen) => change({ subject: chosen, position: null })}
          />
          <Choice
            label="Unifier"
            value={unifier}
            options={UNIFIER_NAMES.map((name) => [name, name])}
            onChange={(chosen) => change({ unifier: chosen })}
          />
          <label>
            <input
              type="checkbox"
              checked={sideBySide}
              onChange={({ target }) => change({ sideBySide: target.checked })}
            />{" "}
            all three
          </label>
        </div>
        {subject === "equation" && (
          <div className="equation">
            <Field
              label="Left type"
              value={left}
              problem={moment?.problems?.[0]}
              onChange={(text) => write({ left: text })}
            />
            <span>=</span>
            <Field
              label="Right type"
              value={right}
              problem={moment?.problems?.[1]}
              onChange={(text) => write({ right: text })}
            />
          </div>
        )}
        <div className="position">
          <button type="button" onClick={() => goTo(0)}>
            From the start
          </button>
          <IconButton name="back" label="Previous move" onClick={() => goTo(position - 1)} />
          <IconButton name="step" label="Next move" onClick={() => goTo(position + 1)} />
          <input
            type="range"
            aria-label="Position in the inference"
            min={0}
            max={last}
            value={position}
            onChange={({ target }) => goTo(target.valueAsNumber)}
          />
          <span className="aside move">
            {position} of {last}
          </span>
        </div>
        <p
          className={moment?.failed ? "narration problem" : "narration"}
          aria-live="polite"
          data-position={moment?.position}
        >
          <Prose text={moment?.sentence ?? ""} />
        </p>
      </div>
      {moment?.derivation && <DerivationPicture derivation={moment.derivation} />}
      <div className="unifications">
        {moment?.holdings.map((holding) => (
          <Unification key={holding.unifier} holding={holding} />
        ))}
      </div>
      <Legend items={LEGEND} />
    </>
  );
}
