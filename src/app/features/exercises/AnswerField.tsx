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
  readonly onEnter: () => void;
}

/** A plain field, so that an embedded exercise needs no editor. */
export function AnswerField({ field, value, lambda, onChange, onEnter }: AnswerFieldProps): ReactNode {
  useEffect(() => typesLambdaIn(field.current as HTMLTextAreaElement, lambda), [field, lambda]);
  const insertLambda = (): void => typeInto(field.current as HTMLTextAreaElement, lambda);
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "Enter" || event.shiftKey || event.nativeEvent.isComposing || event.keyCode === COMPOSING) return;
    event.preventDefault();
    onEnter();
  }
  return (
    <div className="answer">
      <textarea
        ref={field}
        aria-label="Your answer"
        placeholder="Your answer (\ gives λ)"
        rows={1}
        value={value}
        autoCapitalize="off"
        autoCorrect="off"
        spellCheck={false}
        enterKeyHint="done"
        onChange={({ target }) => onChange(target.value)}
        onKeyDown={onKeyDown}
      />
      <button type="button" className="square lambda" aria-label="Insert λ" onClick={insertLambda}>
        λ
      </button>
    </div>
  );
}
