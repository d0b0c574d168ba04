// The editor of a sheet's Markdown.
import { setDiagnostics } from "@codemirror/lint";
import { Decoration, EditorView, lineNumbers } from "@codemirror/view";
import { blocksOf } from "../../../teach/sheets/blocks.ts";
import { SHEET_LIMITS, type SheetProblem } from "../../../teach/sheets/sheet.ts";
import { editing } from "../editor/editing.ts";
import { typesLambda } from "../editor/setup.ts";

const IN_BLOCK = Decoration.line({ class: "in-block" });

const blockLines = EditorView.decorations.compute(["doc"], ({ doc }) => {
  const { blocks } = blocksOf(doc.length > SHEET_LIMITS.characters ? "" : doc.toString());
  const numbers = blocks.flatMap((block) =>
    "language" in block
      ? Array.from({ length: block.text.split("\n").length + 2 }, (_, at) => block.line - 1 + at)
      : [],
  );
  return Decoration.set(
    [...new Set(numbers)].filter((line) => line <= doc.lines).map((line) => IN_BLOCK.range(doc.line(line).from)),
    true,
  );
});

export function createSheetEditor(
  parent: HTMLElement,
  doc: string,
  onText: (text: string) => void,
  onLine: (line: number) => void,
): EditorView {
  const listener = EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
    if (docChanged) onText(state.doc.toString());
    if (docChanged || selectionSet) onLine(state.doc.lineAt(state.selection.main.head).number);
  });
  const attributes = EditorView.contentAttributes.of({ "aria-label": "Sheet", tabindex: "0" });
  return new EditorView({
    parent,
    doc,
    extensions: [lineNumbers(), blockLines, EditorView.lineWrapping, attributes, editing, typesLambda, listener],
  });
}

function spanOf({ state: { doc } }: EditorView, problem: SheetProblem): { from: number; to: number } {
  const { from, to } = doc.line(Math.min(Math.max(problem.line, 1), doc.lines));
  return { from: Math.max(from, Math.min(from + problem.column - 1, to - 1)), to };
}

export function showProblems(editor: EditorView, problems: readonly SheetProblem[]): void {
  const diagnostics = problems.map((one) => ({
    ...spanOf(editor, one),
    message: one.message,
    severity: one.isDoubt ? ("warning" as const) : ("error" as const),
  }));
  editor.dispatch(setDiagnostics(editor.state, diagnostics));
}

export function goTo(editor: EditorView, problem: SheetProblem): void {
  const { from } = spanOf(editor, problem);
  editor.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: "center" }) });
  editor.focus();
}

export function append(editor: EditorView, block: string): void {
  const { length } = editor.state.doc;
  const insert = `${editor.state.sliceDoc(length - 1) === "\n" ? "" : "\n"}\n${block}\n`;
  editor.dispatch({
    changes: { from: length, insert },
    selection: { anchor: length + insert.length - 1 },
    scrollIntoView: true,
  });
}
