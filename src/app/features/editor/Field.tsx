import { EditorView, keymap } from "@codemirror/view";
import { type ReactNode, useEffectEvent, useId, useLayoutEffect, useRef } from "react";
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
  /** The text that the editor and its owner last agreed on. */
  const agreed = useRef(value);
  const changed = useEffectEvent((text: string) => {
    if (text === agreed.current) return;
    agreed.current = text;
    onChange(text);
  });
  const entered = useEffectEvent(() => {
    onEnter?.();
    return true;
  });

  useLayoutEffect(() => {
    const created = new EditorView({
      parent: host.current as HTMLElement,
      doc: agreed.current,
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

  // A passive effect may run after the next key, and would then put an older text in its place.
  useLayoutEffect(() => {
    const view = editor.current as EditorView;
    if (value !== agreed.current) {
      agreed.current = value;
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: value } });
    }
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
