import { lazy, type ReactNode, useEffect, useRef } from "react";
import { update, usePage } from "../state/store.ts";
import { IconButton } from "./Icon.tsx";
import { OnDemand } from "./OnDemand.tsx";

const DIALOGS = {
  Help: lazy(() => import("./Reference.tsx")),
  Export: lazy(() => import("../files/Export.tsx")),
  "Set an exercise": lazy(() => import("../teach/Author.tsx")),
  "Saved programs": lazy(() => import("../files/SavedPrograms.tsx")),
};

export type DialogName = keyof typeof DIALOGS;

export const closeDialog = (): void => update({ dialog: undefined });

export function Dialogs(): ReactNode {
  const element = useRef<HTMLDialogElement>(null);
  const name = usePage(({ dialog }) => dialog);
  const Content = name && DIALOGS[name];
  useEffect(() => {
    if (name) element.current?.showModal();
    else element.current?.close();
  }, [name]);
  return (
    <dialog ref={element} aria-label={name} onClose={closeDialog}>
      <IconButton name="close" label="Close" onClick={closeDialog} />
      {Content && (
        <OnDemand>
          <Content />
        </OnDemand>
      )}
    </dialog>
  );
}
