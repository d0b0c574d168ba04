import { type ReactNode, useState } from "react";
import { copy } from "./clipboard.ts";

interface CopyButtonProps {
  readonly text: string;
  readonly label: string;
  readonly className?: string;
}

/** Copies a text, and says whether the browser allowed it. */
export function CopyButton({ text, label, className }: CopyButtonProps): ReactNode {
  const [tried, setTried] = useState<{ text: string; isCopied: boolean }>();
  const onClick = async (): Promise<void> => setTried({ text, isCopied: await copy(Promise.resolve(text)) });
  return (
    <button type="button" className={className} aria-live="polite" onClick={onClick}>
      {tried?.text !== text ? label : tried.isCopied ? "Copied" : "Could not copy"}
    </button>
  );
}
