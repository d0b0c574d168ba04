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
import { keymap } from "@codemirror/view";
import { ask } from "../../state/connection.ts";

export const editing: Extension = [history(), bracketMatching(), keymap.of([...defaultKeymap, ...historyKeymap])];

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
