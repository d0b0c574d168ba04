import { type KeyboardEvent, type ReactNode, type RefObject, useEffect } from "react";
import { typeInto, typesLambdaIn } from "../../ui/lambda-key.ts";

/** The code of a key that an input method took. In Safari nothing else marks the Enter that ends a composition. */
const COMPOSING = 229;

interface AnswerFieldProps {
  readonly field: RefObject<HTMLTextAreaElement | null>;
  readonly value: string;
  /** What a backslash gives. */
  readonly lambda: string;
  readonly onChange: (value: string) => void;
  /** Without this, Enter starts a new line. */
  readonly onEnter?: () => void;
  readonly label?: string;
  readonly placeholder?: string;
}

/** A plain field, so that an embedded exercise needs no editor. */
export function AnswerField(props: AnswerFieldProps): ReactNode {
  const {
    field,
    value,
    lambda,
    onChange,
    onEnter,
    label = "Your answer",
    placeholder = "Your answer (\\ gives λ)",
  } = props;
  useEffect(() => typesLambdaIn(field.current as HTMLTextAreaElement, lambda), [field, lambda]);
  const insertLambda = (): void => typeInto(field.current as HTMLTextAreaElement, lambda);
  function onKeyDown(event: KeyboardEvent): void {
    if (
      !onEnter ||
      event.key !== "Enter" ||
      event.shiftKey ||
      event.nativeEvent.isComposing ||
      event.keyCode === COMPOSING
    )
      return;
    event.preventDefault();
    onEnter();
  }
  return (
    <div className="answer">
      <textarea
        ref={field}
        aria-label={label}
        placeholder={placeholder}
        rows={onEnter ? 1 : 4}
        className={onEnter ? undefined : "lines"}
        value={value}
        autoCapitalize="off"
        autoCorrect="off"
        spellCheck={false}
        enterKeyHint={onEnter ? "done" : "enter"}
        onChange={({ target }) => onChange(target.value)}
        onKeyDown={onKeyDown}
      />
      <button type="button" className="square lambda" aria-label="Insert λ" onClick={insertLambda}>
        λ
      </button>
    </div>
  );
}
