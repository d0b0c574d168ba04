import { type Extension, type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Highlight, Problem } from "../../../explain/views.ts";
import { tieAttributes } from "../../ui/Pointer.tsx";

const replace = StateEffect.define<DecorationSet>();

/** The worker's marks. They move with edits until it sends new ones. */
export const workerMarks: Extension = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) => effects.find((effect) => effect.is(replace))?.value ?? marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

function underline({ from, to, message }: Problem, { state: { doc } }: EditorView, kind: string): Range<Decoration>[] {
  // An error at the very end has no text of its own, so the character before stands in.
  const end = Math.min(to, doc.length);
  const start = from < end ? from : end - (/[\udc00-\udfff]/.test(doc.sliceString(end - 1, end)) ? 2 : 1);
  return start < 0 ? [] : [Decoration.mark({ class: kind, attributes: { title: message } }).range(start, end)];
}

export function showMarks(
  editor: EditorView,
  highlights: readonly Highlight[],
  problem: Problem | readonly Problem[] | undefined,
  doubts: readonly Problem[] = [],
): void {
  const marks = highlights
    .filter(({ to }) => to <= editor.state.doc.length)
    .map((highlight) => {
      const attributes = Object.entries(tieAttributes(highlight)).filter(
        (entry): entry is [string, string] => entry[1] !== undefined,
      );
      return Decoration.mark({ class: highlight.role, attributes: Object.fromEntries(attributes) }).range(
        highlight.from,
        highlight.to,
      );
    });
  const underlines = problem
    ? [problem].flat().flatMap((one) => underline(one, editor, "mistake"))
    : doubts.flatMap((one) => underline(one, editor, "doubt"));
  editor.dispatch({ effects: replace.of(Decoration.set([...marks, ...underlines], true)) });
}
