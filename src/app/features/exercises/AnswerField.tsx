import type { ChangeEvent, KeyboardEvent, ReactNode, RefObject } from "react";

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
  function typed({ target }: ChangeEvent<HTMLTextAreaElement>): void {
    const caret = target.selectionStart;
    if (target.value.length === value.length + 1 && target.value[caret - 1] === "\\")
      target.setRangeText(lambda, caret - 1, caret, "end");
    onChange(target.value);
  }
  function insertLambda(): void {
    const target = field.current as HTMLTextAreaElement;
    target.setRangeText(lambda, target.selectionStart, target.selectionEnd, "end");
    target.focus();
    onChange(target.value);
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "Enter" || event.shiftKey || event.nativeEvent.isComposing) return;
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
        onChange={typed}
        onKeyDown={onKeyDown}
      />
      <button type="button" className="square lambda" aria-label="Insert λ" onClick={insertLambda}>
        λ
      </button>
    </div>
  );
}
