import { lazy, type ReactNode, useEffect, useRef } from "react";
import { create } from "zustand";
import { IconButton } from "./Icon.tsx";
import { OnDemand } from "./OnDemand.tsx";

const Reference = lazy(() => import("./Reference.tsx"));
const useHelp = create<{ isOpen: boolean }>(() => ({ isOpen: false }));

export function showHelp(): void {
  useHelp.setState({ isOpen: true });
}

export function Help(): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const { isOpen } = useHelp();
  useEffect(() => {
    if (isOpen) dialog.current?.showModal();
  }, [isOpen]);
  return (
    <dialog ref={dialog} aria-label="Help" onClose={() => useHelp.setState({ isOpen: false })}>
      <IconButton name="close" label="Close" onClick={() => dialog.current?.close()} />
      {isOpen && (
        <OnDemand>
          <Reference />
        </OnDemand>
      )}
    </dialog>
  );
}
