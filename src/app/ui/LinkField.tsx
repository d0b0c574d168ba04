import type { ReactNode } from "react";

/** WebKit cuts the value of an `<input>` at 512 KiB. */
const INPUT_LIMIT = 2 ** 19;

/** Text to be copied, which is selected when it gets the focus. */
export function LinkField({ label, text }: { label: string; text: string }): ReactNode {
  const Field = text.length > INPUT_LIMIT ? "textarea" : "input";
  return <Field readOnly aria-label={label} value={text} onFocus={({ target }) => target.select()} />;
}
