import { type ReactNode, useEffect, useState } from "react";
import type { View } from "../../../formats/view.ts";
import { EXAMPLES } from "../../../teach/examples.ts";
import { currentDrafts, openDraft, openExample } from "../../state/documents.ts";
import { type Draft, deleteDraft } from "../../state/drafts.ts";
import { useStorageNote } from "../../state/useStorageNote.ts";
import { IconButton } from "../../ui/Icon.tsx";

function lastLine(program: string): string {
  return (program.trimEnd().slice(-500).split("\n").at(-1) as string).trim().slice(0, 60);
}

export function Entry({ title, program, onClick }: { title: string; program: string; onClick: () => void }): ReactNode {
  return (
    <button type="button" className="entry" onClick={onClick}>
      <span>{title}</span>
      <code>{lastLine(program)}</code>
    </button>
  );
}

/** The text that a view is known by. */
export function textOf({ screen, program, workbench, cubical, course, sheet }: View): string {
  if (screen === "course" || screen === "sheet")
    return /^#.*/m.exec(screen === "course" ? course : sheet)?.[0] ?? "A sheet";
  return screen === "workbench"
    ? workbench.expression
    : screen === "cubical"
      ? cubical.files.map(({ name }) => name).join(" ")
      : program;
}

export default function Examples({ close }: { close: () => void }): ReactNode {
  const [drafts, setDrafts] = useState<readonly Draft[]>([]);
  const kept = useStorageNote();
  useEffect(() => setDrafts(currentDrafts()), []);

  function remove({ key, view }: Draft): void {
    if (!confirm(`Delete the draft that ends in “${lastLine(textOf(view))}”?`)) return;
    deleteDraft(key);
    setDrafts(currentDrafts());
  }

  function choose(open: () => unknown): void {
    close();
    open();
    document.getElementById("step")?.focus();
  }

  return (
    <>
      {drafts.length > 0 && <h2>Your drafts</h2>}
      <ul className="menu drafts" hidden={drafts.length === 0}>
        {drafts.map((draft) => (
          <li key={draft.key}>
            <Entry
              title={`Draft of ${new Date(draft.savedAt).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })}`}
              program={textOf(draft.view)}
              onClick={() => choose(() => openDraft(draft))}
            />
            <IconButton name="close" label="Delete this draft" onClick={() => remove(draft)} />
          </li>
        ))}
      </ul>
      {drafts.length > 0 && <p className="aside">Drafts are {kept}</p>}
      <h2>Examples</h2>
      <ul className="menu">
        {EXAMPLES.map(({ title, view }) => (
          <li key={title}>
            <Entry title={title} program={view.program} onClick={() => choose(() => openExample(view))} />
          </li>
        ))}
      </ul>
    </>
  );
}
