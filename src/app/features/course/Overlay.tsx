import { type ReactNode, useEffect, useRef } from "react";
import { IconButton } from "../../ui/Icon.tsx";

interface OverlayProps {
  readonly label: string;
  readonly className: string;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

export function Overlay({ label, className, onClose, children }: OverlayProps): ReactNode {
  const element = useRef<HTMLDialogElement>(null);
  useEffect(() => element.current?.showModal(), []);
  return (
    <dialog ref={element} className={className} aria-label={label} onClose={onClose}>
      <IconButton name="close" label="Close" onClick={() => element.current?.close()} />
      {children}
    </dialog>
  );
}

/** An answer with what stands between « and » marked. */
export function Marked({ text }: { text: string }): ReactNode {
  return text.split(/[«»]/).map((part, at) =>
    at % 2 === 1 ? (
      // biome-ignore lint/suspicious/noArrayIndexKey: the parts have no other identity
      <span key={at} className="zone-stuck">
        {part}
      </span>
    ) : (
      part
    ),
  );
}
