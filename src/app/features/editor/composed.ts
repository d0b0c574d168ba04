// Backslashes from an input method. It commits its text again if that is changed under it, so they wait until it is done.
import { type Extension, MapMode } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import { becomesLambda } from "./setup.ts";

/** On Android no event tells of a composition's end, so the editor is asked this often. */
const ASK_MILLISECONDS = 30;

export const composesLambda: Extension = ViewPlugin.define((editor) => {
  let waiting: number[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;

  function replaceSoon(): void {
    clearTimeout(timer);
    if (waiting.length > 0) timer = setTimeout(replace, ASK_MILLISECONDS);
  }
  function replace(): void {
    if (editor.compositionStarted) {
      replaceSoon();
      return;
    }
    const changes = waiting.map((from) => ({ from, to: from + 1, insert: "λ" }));
    // As part of the composition, it is undone with it.
    editor.dispatch({ changes, selection: editor.state.selection, userEvent: "input.type.compose" });
  }

  return {
    update({ transactions }) {
      for (const transaction of transactions) {
        const { changes } = transaction;
        waiting = waiting.flatMap((at) => changes.mapPos(at, 1, MapMode.TrackAfter) ?? []);
        if (!transaction.isUserEvent("input.type")) continue;
        changes.iterChanges((_from, _to, start, _end, text) => {
          for (const { index } of text.toString().matchAll(/\\/g)) if (becomesLambda("\\")) waiting.push(start + index);
        });
      }
      replaceSoon();
    },
    destroy: () => clearTimeout(timer),
  };
});
