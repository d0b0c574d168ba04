import { EditorView, keymap } from "@codemirror/view";
import { type ReactNode, useEffect, useEffectEvent, useId, useRef } from "react";
import type { Problem } from "../../../explain/views.ts";
import { showMarks, workerMarks } from "./decorations.ts";
import { editing } from "./editing.ts";
import { typesLambda } from "./setup.ts";

interface FieldProps {
  readonly label: string;
  readonly value: string;
  readonly problem?: Problem;
  readonly onChange: (value: string) => void;
  readonly onEnter?: () => void;
}

/** A small editor for one expression, with its error underlined in place. */
export function Field({ label, value, problem, onChange, onEnter }: FieldProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(undefined);
  const problemId = useId();
  const changed = useEffectEvent((text: string) => text !== value && onChange(text));
  const entered = useEffectEvent(() => {
    onEnter?.();
    return true;
  });

  useEffect(() => {
    const created = new EditorView({
      parent: host.current as HTMLElement,
      extensions: [
        workerMarks,
        typesLambda,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": label, "aria-describedby": problemId, tabindex: "0" }),
        keymap.of([{ key: "Enter", run: entered }]),
        editing,
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && changed(state.doc.toString())),
      ],
    });
    editor.current = created;
    return () => created.destroy();
  }, [label, problemId]);

  useEffect(() => {
    const view = editor.current as EditorView;
    if (view.state.doc.toString() !== value)
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: value } });
    showMarks(view, [], problem);
  });

  return (
    <div className="field">
      <div ref={host} className="editor" />
      <p id={problemId} className="problem" aria-live="polite">
        {problem?.message}
      </p>
    </div>
  );
}
