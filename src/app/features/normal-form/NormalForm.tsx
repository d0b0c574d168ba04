import type { ReactNode } from "react";
import type { ConversionOutcome } from "../../../core/nbe/conversion.ts";
import { useStage } from "../../state/stage.ts";
import { usePage } from "../../state/store.ts";
import { usePanel } from "../../state/usePanel.ts";
import { TermText } from "../../ui/TermText.tsx";
import { Field } from "../editor/Field.tsx";
import { Normalizing } from "./Normalizing.tsx";
import "../../ui/styles/sheet.css";
import "./normal-form.css";

function Verdict({ outcome }: { outcome: ConversionOutcome }): ReactNode {
  if (outcome.status === "equal") return <p className="verdict right">Yes: they are equal.</p>;
  if (outcome.status !== "different") return <p className="verdict">Undecided. {outcome.reason}</p>;
  return (
    <>
      <p className="verdict wrong">No. Once evaluated, they first differ here:</p>
      {Object.entries({ program: outcome.left, other: outcome.right }).map(([side, { before, differing, after }]) => (
        <p key={side} className="term">
          {before}
          <mark className="zone-stuck">{differing}</mark>
          {after}
        </p>
      ))}
    </>
  );
}

function Result(): ReactNode {
  const { configure, editView, updateView } = useStage();
  const { other, eta } = usePage(({ view }) => view);
  const normal = usePanel([], (engine) => engine.normalForm());
  const equality = usePanel([other, eta], (engine) => engine.equality(other, eta));
  return (
    <div className="sheet">
      <div className="heading">
        <h2>Normal form</h2>
        <button type="button" onClick={() => updateView({ transition: 0 })}>
          Step through it
        </button>
      </div>
      <p className="aside">
        Found by evaluating the term lazily and reading the value back, with no substitution at all.
      </p>
      {normal?.segments && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling area needs the focus
        <div className="normal-form" tabIndex={0}>
          <TermText segments={normal.segments} inert />
        </div>
      )}
      <p>
        {normal && normal.equals.length > 0 && (
          <strong className="equals">{normal.equals.map((name) => `= ${name} `)}</strong>
        )}
        {normal?.sentence}
      </p>
      {normal?.withEta && (
        <section className="so-far" aria-label="With η">
          <span className="aside">With η</span>
          <TermText segments={normal.withEta} inert />
        </section>
      )}
      <hr />
      <h2>Are these two equal?</h2>
      <p className="aside">Write a term to compare with the program's. It may use the program's definitions.</p>
      <Field
        label="Term to compare with"
        value={other}
        problem={equality?.problem}
        onChange={(text) => editView({ other: text })}
      />
      <label className="inline">
        <input type="checkbox" checked={eta} onChange={({ target }) => configure({ eta: target.checked })} /> With η:
        λx. f x equals f
      </label>
      <div aria-live="polite">
        {equality?.outcome ? <Verdict outcome={equality.outcome} /> : equality?.isDone === false && "Comparing…"}
      </div>
    </div>
  );
}

export default function NormalForm(): ReactNode {
  const move = usePage(({ view }) => view.transition);
  return move === null ? <Result /> : <Normalizing move={move} />;
}
