import { lazy, type ReactNode, useEffect, useRef } from "react";
import { update, usePage } from "../state/store.ts";
import { IconButton } from "../ui/Icon.tsx";
import { OnDemand } from "../ui/OnDemand.tsx";

const DIALOGS = {
  Help: lazy(() => import("../features/help/Reference.tsx")),
  Export: lazy(() => import("../features/export/Export.tsx")),
  "Set an exercise": lazy(() => import("../features/exercises/Author.tsx")),
  "Saved programs": lazy(() => import("../features/saved/SavedPrograms.tsx")),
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
