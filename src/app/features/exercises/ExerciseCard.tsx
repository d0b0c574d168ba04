import { type ReactNode, useRef, useState } from "react";
import { counted } from "../../../core/limits.ts";
import { UNTRIED } from "../../../formats/progress.ts";
import { isStepwise, type Task } from "../../../teach/questions/task.ts";
import type { Answer, Hint, Marking, Question } from "../../../teach/questions/views.ts";
import { inBackground } from "../../state/background.ts";
import { ask } from "../../state/connection.ts";
import { useReply } from "../../state/useReply.ts";
import { Prose } from "../../ui/Prose.tsx";
import { TermText } from "../../ui/TermText.tsx";
import { AnswerField } from "./AnswerField.tsx";
import { record, useProgress } from "./progress.ts";
import "./exercises.css";

const useQuestion = (task: Task): Question | undefined =>
  useReply(JSON.stringify(task), (engine) => engine.question(task));

const EARLIER_SHOWN = 5;

function Earlier({ task }: { task: Task }): ReactNode {
  return <TermText segments={useQuestion(task)?.segments ?? []} inert />;
}

function Hints({ hints }: { hints: readonly Hint[] }): ReactNode {
  return (
    <div className="hints" aria-live="polite">
      {hints.map(({ text, segments }) => (
        <div key={text}>
          <Prose text={text} />
          {segments && <TermText segments={segments} inert />}
        </div>
      ))}
    </div>
  );
}

function Feedback({ marking }: { marking: Marking }): ReactNode {
  const { isRight, message, segments, failingCase } = marking;
  return (
    <div className={isRight ? "right" : "wrong"}>
      <span aria-hidden="true">{isRight ? "✓" : "✗"}</span> <Prose text={message} />{" "}
      {failingCase && (
        <a href={`./#${failingCase}`} target="_blank" rel="noopener">
          Step through this case
        </a>
      )}
      {segments && <TermText segments={segments} inert />}
    </div>
  );
}

/** Give it a new key for a new task. */
export function ExerciseCard({ task }: { task: Task }): ReactNode {
  const progress = useProgress()(task);
  const { taken, isSolved, text } = progress;
  const at = (steps: number): Task => ({ ...task, step: task.step + steps });
  const question = useQuestion(at(taken));
  const [marking, setMarking] = useState<Marking>();
  const [hintCount, setHintCount] = useState(0);
  const [isChecking, setChecking] = useState(false);
  const card = useRef<HTMLElement>(null);
  const field = useRef<HTMLTextAreaElement>(null);
  const latest = useRef(0);
  const stepwise = isStepwise(task.kind);

  async function check(answer: Answer): Promise<void> {
    const ticket = ++latest.current;
    setMarking(undefined);
    setChecking(true);
    const result = await ask((engine) => engine.mark(at(taken), answer)).finally(
      () => ticket === latest.current && setChecking(false),
    );
    if (ticket !== latest.current) return;
    setMarking(result);
    if (result.problem) {
      field.current?.focus();
      field.current?.setSelectionRange(result.problem.from, result.problem.to);
    }
    if (!result.isRight) return;
    const steps = stepwise && !("isFinished" in answer) ? taken + 1 : taken;
    const ends = steps === taken || steps === task.steps;
    // The control that had the focus is about to go.
    if (ends || "path" in answer) card.current?.focus({ preventScroll: true });
    if (!ends) setMarking({ ...result, message: "Right. Take the next step, or say that none is left." });
    record(task, { taken: steps, isSolved: ends, text: stepwise ? "" : text });
    setHintCount(0);
  }
  const submit = (answer: Answer): void => void inBackground(check(answer));

  /** A verdict that is on its way is for what stood there before. */
  function type(typed: string): void {
    latest.current++;
    setChecking(false);
    record(task, { ...progress, text: typed });
  }

  function restart(): void {
    record(task, UNTRIED);
    setMarking(undefined);
    setHintCount(0);
    card.current?.focus({ preventScroll: true });
  }

  if (!question) return <section className="exercise" aria-label="Exercise" aria-busy="true" />;
  const { refusal, instruction, segments, hints } = question;
  const isOpen = !isSolved && !refusal;
  const earlier = Array.from({ length: Math.min(taken, EARLIER_SHOWN) }, (_, back) => taken - 1 - back).reverse();
  const solved = { isRight: true, message: taken > 1 ? `Solved, in ${counted(taken, "step")}.` : "Solved." };
  return (
    <section
      ref={card}
      className={isSolved ? "exercise solved" : "exercise"}
      aria-label={`Exercise: ${task.prompt || instruction}`}
      tabIndex={-1}
    >
      {task.prompt && (
        <p className="prompt">
          <Prose text={task.prompt} />
        </p>
      )}
      <p className={refusal ? "problem" : task.prompt ? "aside" : "prompt"}>
        <Prose text={refusal ?? instruction} />
        {isOpen && task.steps > 1 && stepwise && ` Step ${taken + 1} of ${task.steps}.`}
      </p>
      <div className={taken > 0 ? "terms several" : "terms"}>
        {earlier.map((steps) => (
          <Earlier key={steps} task={at(steps)} />
        ))}
        <TermText
          segments={segments}
          inert
          onPick={isOpen && task.kind === "redex" ? ({ path }) => submit({ path }) : undefined}
        />
      </div>
      {task.equations.length > 0 && (
        <ul className="equations">
          {task.equations.map(([left, right], place) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: two equations may be the same
            <li key={place}>
              <code>{left}</code> equals <code>{right}</code>
            </li>
          ))}
        </ul>
      )}
      {isSolved && text && <div className="term">{text}</div>}
      {isOpen && task.kind !== "redex" && (
        <AnswerField
          lambda={task.kind === "cubical" ? "λ " : "λ"}
          field={field}
          value={text}
          onChange={type}
          onEnter={() => submit({ text })}
        />
      )}
      <div className="feedback" role="status">
        {isSolved ? <Feedback marking={solved} /> : marking && <Feedback marking={marking} />}
        {isChecking && <div className="aside">Checking…</div>}
      </div>
      <div className="inline">
        {isOpen && task.kind !== "redex" && (
          <button type="button" className="primary" onClick={() => submit({ text })}>
            Check
          </button>
        )}
        {isOpen && stepwise && (
          <button type="button" onClick={() => submit({ isFinished: true })}>
            No step is left
          </button>
        )}
        {isOpen && (
          <button
            type="button"
            className="quiet"
            aria-disabled={hintCount >= hints.length}
            onClick={() => setHintCount(Math.min(hintCount + 1, hints.length))}
          >
            Hint{hintCount > 0 && ` ${hintCount}/${hints.length}`}
          </button>
        )}
        {(isSolved || taken > 0) && (
          <button type="button" className="quiet" onClick={restart}>
            Start again
          </button>
        )}
      </div>
      <Hints hints={hints.slice(0, hintCount)} />
    </section>
  );
}
