// Verdicts on a `.lc` file: a mark in the gutter for each step, and the reason under one that fails.
import { type EditorState, RangeSet, StateEffect, StateField, type Text } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  GutterMarker,
  gutter,
  type PanelConstructor,
  showPanel,
  WidgetType,
} from "@codemirror/view";
import { counted } from "../../../core/limits.ts";
import type { Finding, Verdict } from "../../../teach/homework/check-homework.ts";
import "./homework.css";

/** From best to worst. */
const SIGNS: Readonly<Record<Verdict, string>> = { ok: "✓", undecided: "?", partial: "…", invalid: "✗" };
const ORDER = Object.keys(SIGNS);

function element(tag: string, text: string, className = ""): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

class Sign extends GutterMarker {
  readonly verdict: Verdict;

  constructor(verdict: Verdict) {
    super();
    this.verdict = verdict;
  }

  override toDOM(): Node {
    return Object.assign(element("span", SIGNS[this.verdict], `verdict ${this.verdict}`), { title: this.verdict });
  }
}

class Reason extends WidgetType {
  readonly message: string;

  constructor(message: string) {
    super();
    this.message = message;
  }

  override eq({ message }: Reason): boolean {
    return message === this.message;
  }

  toDOM(): HTMLElement {
    const reason = element("p", "", "reason");
    reason.setAttribute("role", "note");
    reason.append(...this.message.split("`").map((part, at) => (at % 2 === 1 ? element("code", part) : part)));
    return reason;
  }
}

interface Marks {
  readonly signs: RangeSet<Sign>;
  readonly reasons: DecorationSet;
  readonly summary: PanelConstructor | null;
}

/** It stays in view, as the step that fails may not. */
function summaryOf(findings: readonly Finding[], doc: Text): PanelConstructor {
  const failed = findings.filter(({ verdict }) => verdict !== "ok");
  const [first] = failed;
  return (editor) => {
    if (!first) return { dom: element("p", "✓ Every step holds.", "summary ok") };
    const dom = element(
      "button",
      `✗ ${counted(failed.length, "problem")}. Show line ${doc.lineAt(first.from).number}`,
      "summary",
    );
    dom.addEventListener("click", () => {
      const anchor = Math.min(first.from, editor.state.doc.length);
      editor.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
      editor.focus();
    });
    return { dom };
  };
}

function marksOf(findings: readonly Finding[], { doc }: EditorState): Marks {
  const worst = new Map<number, Verdict>();
  for (const { from, verdict } of findings) {
    const line = doc.lineAt(from).from;
    if (ORDER.indexOf(verdict) >= ORDER.indexOf(worst.get(line) ?? "ok")) worst.set(line, verdict);
  }
  const reasons = findings.flatMap(({ to, message }) =>
    message ? [Decoration.widget({ widget: new Reason(message), block: true, side: 1 }).range(doc.lineAt(to).to)] : [],
  );
  return {
    signs: RangeSet.of(
      [...worst].map(([line, verdict]) => new Sign(verdict).range(line)),
      true,
    ),
    reasons: Decoration.set(reasons, true),
    summary: findings.length > 0 ? summaryOf(findings, doc) : null,
  };
}

const found = StateEffect.define<readonly Finding[]>();

const verdicts = StateField.define<Marks>({
  create: () => ({ signs: RangeSet.empty, reasons: Decoration.none, summary: null }),
  update({ signs, reasons, summary }, { effects, changes, state }) {
    const findings = effects.find((effect) => effect.is(found))?.value;
    return findings ? marksOf(findings, state) : { signs: signs.map(changes), reasons: reasons.map(changes), summary };
  },
  provide: (field) => [
    EditorView.decorations.from(field, ({ reasons }) => reasons),
    showPanel.from(field, ({ summary }) => summary),
    gutter({ class: "verdicts", markers: ({ state }) => state.field(field).signs }),
  ],
});

export function showVerdicts(editor: EditorView, findings: readonly Finding[]): void {
  if (!editor.state.field(verdicts, false)) editor.dispatch({ effects: StateEffect.appendConfig.of(verdicts) });
  editor.dispatch({ effects: found.of(findings) });
}
