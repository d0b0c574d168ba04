import type { EditorView } from "@codemirror/view";
import { type ReactNode, useLayoutEffect, useRef, useState } from "react";
import { inBackground } from "../../state/background.ts";
import { mainStore, page, showsTypes, usePage } from "../../state/store.ts";
import { Reading } from "./Reading.tsx";
import { useSetup } from "./useSetup.ts";

const SHOWN_MEANWHILE = 4000;

export function Editor(): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(undefined);
  const setup = useSetup();
  // The plain text goes only once the editor stands, or the trace would grow for a moment and lose its scrolling.
  const [stands, setStands] = useState(false);
  const opening = usePage((state) => state.opening);
  const error = usePage((state) => state.problem);
  const doubts = usePage((state) => state.loaded?.doubts);
  // One at a time: mending it brings up the next.
  const problem = error ?? doubts?.[0];
  const others = error || !doubts ? 0 : doubts.length - 1;

  // biome-ignore lint/correctness/useExhaustiveDependencies: each program opened gets a new editor, with its own undo history
  useLayoutEffect(() => {
    if (!setup) return;
    const { createEditor, refreshMarks, refreshTypes, refreshVerdicts, unread } = setup;
    const created = createEditor(host.current as HTMLElement, page().view.program);
    editor.current = created;
    setStands(true);
    const refresh = (): void =>
      void inBackground(
        refreshMarks(created)
          .then(() => refreshTypes(created))
          .then(() => refreshVerdicts(created)),
      );
    refresh();
    const unsubscribe = mainStore.subscribe((now, before) => {
      if (showsTypes(now) !== showsTypes(before)) void inBackground(refreshTypes(created));
      if (now.reading === before.reading) return;
      unread.delete(created);
      refresh();
    });
    return () => {
      unsubscribe();
      created.destroy();
    };
  }, [opening, setup]);

  function inEditor(action: (view: EditorView) => void): void {
    if (!editor.current) return;
    action(editor.current);
    editor.current.focus();
  }

  const showProblem = (view: EditorView): void =>
    view.dispatch({ selection: { anchor: Math.min(problem?.from ?? 0, view.state.doc.length) }, scrollIntoView: true });

  function mend(view: EditorView): void {
    // The places are those of the text that the worker read.
    if (!setup?.unread.has(view)) view.dispatch({ changes: problem?.mend?.changes, userEvent: "input.mend" });
  }

  return (
    <section className="editor" aria-label="Editor">
      <div ref={host} className="editor-host" />
      {!stands && <pre className="editor-text">{page().view.program.slice(0, SHOWN_MEANWHILE)}</pre>}
      <div className="editor-foot">
        <button
          type="button"
          className="quiet square lambda"
          aria-label="Insert λ"
          title="Insert λ (or type \)"
          onClick={() => setup && inEditor(setup.insertLambda)}
        >
          λ
        </button>
        <p id="problem" className={error ? "problem" : "problem note"} aria-live="polite">
          {problem && (
            <>
              <button type="button" className="place" title="Show the place" onClick={() => inEditor(showProblem)}>
                {problem.line}:{problem.column}
              </button>{" "}
              {problem.message}
              {others > 0 && ` (${others} more underlined)`}
              {problem.mend && (
                <>
                  {" "}
                  <button type="button" className="alternative" onClick={() => inEditor(mend)}>
                    {problem.mend.label}
                  </button>
                </>
              )}
            </>
          )}
        </p>
        <Reading />
      </div>
    </section>
  );
}
