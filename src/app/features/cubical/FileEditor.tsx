import { EditorView, placeholder } from "@codemirror/view";
import { type ReactNode, useEffect, useEffectEvent, useRef } from "react";
import type { Span } from "../../../core/syntax/source-error.ts";
import type { Problem } from "../../../explain/views.ts";
import { inBackground } from "../../state/background.ts";
import { ask } from "../../state/connection.ts";
import { showMarks, workerMarks } from "../editor/decorations.ts";
import { editing } from "../editor/editing.ts";
import { typesLambda } from "../editor/setup.ts";
import { editFile } from "./state.ts";

interface FileEditorProps {
  /** Read once: give the editor a new key for another file. */
  readonly text: string;
  readonly problems: readonly Problem[];
  /** The place to select, whenever this changes. */
  readonly shown: Span | undefined;
}

const SYMBOLS = ["λ ", "→", "×", "∙", "⁻¹"];

/** Types into whichever of the screen's two editors had the focus last. */
export function Symbols(): ReactNode {
  const last = useRef<HTMLElement>(null);
  useEffect(() => {
    const listening = new AbortController();
    const remember = ({ target }: FocusEvent): void => {
      last.current = (target as Element).closest<HTMLElement>(".cm-editor") ?? last.current;
    };
    addEventListener("focusin", remember, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  function insert(symbol: string): void {
    const host = last.current?.isConnected ? last.current : document.querySelector<HTMLElement>(".cm-editor");
    const editor = host && EditorView.findFromDOM(host);
    editor?.dispatch(editor.state.replaceSelection(symbol), { userEvent: "input.type", scrollIntoView: true });
    editor?.focus();
  }
  return SYMBOLS.map((symbol) => (
    <button
      key={symbol}
      type="button"
      className="quiet square symbol"
      aria-label={`Insert ${symbol.trim()}`}
      onClick={() => insert(symbol)}
    >
      {symbol}
    </button>
  ));
}

export function FileEditor({ text, problems, shown }: FileEditorProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(undefined);
  const firstText = useRef(text);
  const refresh = useEffectEvent(async (view: EditorView) => {
    const { doc } = view.state;
    const { from, to } = view.viewport;
    const highlights = await ask((engine) => engine.cubicalHighlights(doc.toString(), { from, to }));
    if (view.state.doc === doc) mark(view, highlights);
  });
  const mark = useEffectEvent((view: EditorView, highlights: Parameters<typeof showMarks>[1]) =>
    showMarks(view, highlights, problems),
  );

  useEffect(() => {
    const created = new EditorView({
      parent: host.current as HTMLElement,
      doc: firstText.current,
      extensions: [
        workerMarks,
        EditorView.lineWrapping,
        placeholder("Write definitions, such as  id (A : U) (x : A) : A := x;"),
        EditorView.contentAttributes.of({ "aria-label": "Cubical file", tabindex: "0" }),
        editing,
        EditorView.updateListener.of(({ docChanged, viewportChanged, state, view }) => {
          if (docChanged) editFile({ text: state.doc.toString() });
          if (docChanged || viewportChanged) void inBackground(refresh(view));
        }),
        typesLambda,
      ],
    });
    editor.current = created;
    return () => created.destroy();
  }, []);

  // biome-ignore lint/correctness/useExhaustiveDependencies: the marks include the problems
  useEffect(() => void inBackground(refresh(editor.current as EditorView)), [problems]);

  useEffect(() => {
    const view = editor.current as EditorView;
    if (!shown) return;
    const [anchor, head] = [shown.from, shown.to].map((at) => Math.min(at, view.state.doc.length)) as [number, number];
    view.dispatch({ selection: { anchor, head }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    view.focus();
  }, [shown]);

  return <div ref={host} className="editor file" />;
}
