// Types in the editor: one beside each item, a mark at each type error, and any subterm's on pointing.
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { TypeReport } from "../../../explain/types/report.ts";
import { showTypeTip } from "../../ui/Pointer.tsx";

const report = StateEffect.define<TypeReport>();
const point = StateEffect.define<DecorationSet>();

function marksOf({ items, errors }: TypeReport, editor: EditorView["state"]): DecorationSet {
  const byLine = new Map<number, string[]>();
  for (const { end, text } of items.toSorted((a, b) => a.end - b.end)) {
    const { from } = editor.doc.lineAt(Math.min(end, editor.doc.length));
    byLine.set(from, [...(byLine.get(from) ?? []), text]);
  }
  // A line's attribute, shown by CSS, keeps the type out of the text that is copied or read.
  const lines = [...byLine].map(([from, texts]) =>
    Decoration.line({ attributes: { "data-type": texts.slice(0, 4).join("; ") } }).range(from),
  );
  const marks = errors
    .filter(({ from, to }) => from < to && to <= editor.doc.length)
    .map(({ from, to }) => Decoration.mark({ class: "ill-typed" }).range(from, to));
  return Decoration.set([...lines, ...marks], true);
}

const types = StateField.define<{ report?: TypeReport; marks: DecorationSet; pointed: DecorationSet }>({
  create: () => ({ marks: Decoration.none, pointed: Decoration.none }),
  update(before, { effects, docChanged, changes, state }) {
    let value = docChanged ? { marks: before.marks.map(changes), pointed: Decoration.none } : before;
    for (const effect of effects) {
      if (effect.is(report)) value = { ...value, report: effect.value, marks: marksOf(effect.value, state) };
      if (effect.is(point)) value = { ...value, pointed: effect.value };
    }
    return value;
  },
  provide: (field) => [
    EditorView.decorations.from(field, ({ marks }) => marks),
    EditorView.outerDecorations.from(field, ({ pointed }) => pointed),
  ],
});

function pointAt(event: PointerEvent, editor: EditorView): void {
  const { report: known, pointed } = editor.state.field(types);
  const place =
    event.type === "pointerleave" || (event.buttons > 0 && event.type === "pointermove")
      ? null
      : editor.posAndSideAtCoords({ x: event.clientX, y: event.clientY });
  const at = place ? place.pos + (place.assoc < 0 ? -1 : 0) : -1;
  const box = at >= 0 ? editor.coordsForChar(at) : null;
  const isOn = box !== null && event.clientX >= box.left && event.clientX <= box.right;
  const covers = ({ from, to }: { from: number; to: number }): boolean => isOn && from <= at && at < to;
  // Subterms come outermost first.
  const found = known?.errors.find(covers) ?? known?.subterms.findLast(covers);
  showTypeTip(
    found && box
      ? { left: box.left, top: box.bottom, text: "type" in found ? `: ${found.type}` : found.message }
      : undefined,
  );
  const { from, to, value } = pointed.iter();
  if (found ? value && from === found.from && to === found.to : !value) return;
  editor.dispatch({
    effects: point.of(
      found ? Decoration.set(Decoration.mark({ class: "pointed" }).range(found.from, found.to)) : Decoration.none,
    ),
  });
}

export const typeHints: Extension = [
  types,
  EditorView.domEventHandlers({
    pointermove: pointAt,
    pointerup: pointAt,
    pointerleave: (event, editor) => event.pointerType !== "touch" && pointAt(event, editor),
  }),
];

export function showTypes(editor: EditorView, known: TypeReport): void {
  editor.dispatch({ effects: report.of(known) });
}
