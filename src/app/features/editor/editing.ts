// What only someone who types needs, and so is not part of the first screen.

import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { type EditorView, keymap, runScopeHandlers } from "@codemirror/view";
import { ask } from "../../state/connection.ts";
import { composesLambda } from "./composed.ts";

/** Windows reports AltGr as Ctrl and Alt, and on many layouts it types the backslash. */
const KEYS = [...defaultKeymap, ...historyKeymap].filter(({ key }) => key !== "Mod-Alt-\\");

/** On a layout of another alphabet the editor knows Ctrl+Z by its key code, which WebKitGTK leaves out. */
function asLatinKey(editor: EditorView, event: KeyboardEvent): boolean {
  const { key, code, keyCode, ctrlKey, shiftKey, altKey } = event;
  if (keyCode !== 0 || !ctrlKey || altKey || key <= "~" || !code.startsWith("Key")) return false;
  const latin = { key: code.slice(3).toLowerCase(), keyCode: code.charCodeAt(3), ctrlKey, shiftKey };
  return runScopeHandlers(editor, new KeyboardEvent("keydown", latin), "editor");
}

export const editing: Extension = [
  history(),
  bracketMatching(),
  composesLambda,
  keymap.of([...KEYS, { any: asLatinKey }]),
];

const NAME = /(?:(?!λ)[\p{L}\p{N}_'])+/u;

async function names(context: CompletionContext): Promise<CompletionResult | null> {
  const line = context.state.doc.lineAt(context.pos);
  const before = context.state.sliceDoc(Math.max(line.from, context.pos - 100), context.pos);
  const prefix = new RegExp(`${NAME.source}$`, "u").exec(before)?.[0] ?? "";
  // Most names here are one letter, and a list after each would be in the way.
  if (!context.explicit && (prefix.length < 2 || before.includes("--"))) return null;
  const from = context.pos - prefix.length;
  const options = await ask((engine) => engine.completions(prefix, from)).catch(() => []);
  const isComplete = !context.explicit && options.some(({ label }) => label === prefix);
  return isComplete ? null : { from, options };
}

/** Nothing is preselected, so Enter after a new name starts a line and does not replace the name. */
export const completion: Extension = [
  autocompletion({ override: [names], icons: false, selectOnOpen: false }),
  keymap.of([{ key: "Tab", run: acceptCompletion }]),
];
