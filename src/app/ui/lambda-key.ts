// In a plain field, a backslash types λ.

type Field = HTMLInputElement | HTMLTextAreaElement;

/** Replaces the selection as typing does. `execCommand` is deprecated, but nothing else keeps the field's undo. */
export function typeInto(field: Field, text: string): void {
  field.focus();
  document.execCommand("insertText", false, text);
}

/** Listens until the function that it returns is called. */
export function typesLambdaIn(field: Field, lambda: string): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  let isComposing = false;
  /** Where the composed text starts whose backslashes have yet to be replaced. */
  let composedFrom = Infinity;

  function onBeforeInput(event: InputEvent): void {
    if (event.inputType !== "insertText" || event.data !== "\\" || isComposing || !event.cancelable) return;
    event.preventDefault();
    typeInto(field, lambda);
  }
  function onCompositionStart(): void {
    isComposing = true;
    composedFrom = Math.min(composedFrom, field.selectionStart ?? 0);
  }
  // An input method commits its text again if that is changed under it, so this waits until it is done.
  function replaceComposed(committed: string): void {
    if (isComposing) return;
    const caret = field.selectionEnd ?? 0;
    // WebKitGTK also commits text without having told of a start.
    const from = field.value.indexOf("\\", Math.min(composedFrom, caret - committed.length));
    composedFrom = Infinity;
    if (from < 0 || from >= caret || document.activeElement !== field) return;
    field.setSelectionRange(from, caret);
    typeInto(field, field.value.slice(from, caret).replaceAll("\\", lambda));
  }
  function onCompositionEnd({ data }: CompositionEvent): void {
    isComposing = false;
    setTimeout(() => replaceComposed(data));
  }

  const element: HTMLElement = field;
  element.addEventListener("beforeinput", onBeforeInput, { signal });
  element.addEventListener("compositionstart", onCompositionStart, { signal });
  element.addEventListener("compositionend", onCompositionEnd, { signal });
  return () => listening.abort();
}
