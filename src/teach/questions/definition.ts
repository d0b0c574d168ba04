// Tasks that ask for a definition, and the making of an exercise from what is on the page.

import { LimitError } from "../../core/limits.ts";
import { SourceError } from "../../core/syntax/source-error.ts";
import { atOnce, type Finish } from "../../explain/pace.ts";
import { encodeView } from "../../formats/link.ts";
import { withReadingFixed } from "../../formats/reading.ts";
import { DEFAULT_VIEW, type View } from "../../formats/view.ts";
import { failedCase, flawOf, givenFor } from "./define.ts";
import { type Quiz, textOf } from "./quiz.ts";
import { nextTerm } from "./stepping.ts";
import { type Task, taskFor } from "./task.ts";

export function definition(task: Task): Quiz {
  const flaw = flawOf(task);
  if (flaw) throw new LimitError(flaw);
  const { program, mode } = givenFor(task);
  const numerals =
    mode === "pure"
      ? "Numerals are Church's: `2` is `λf x. f (f x)`."
      : "Numerals are integers, with `+`, `*` and `if`.";
  return {
    instruction: `Define \`${task.name}\` so that these hold.`,
    segments: program ? [{ text: program.trimEnd(), role: "plain" }] : [],
    hints: [
      { text: `Write a λ for each argument that \`${task.name}\` takes. ${numerals} The prelude's names may be used.` },
      ...(task.solution ? [{ text: `One answer is \`${task.solution}\`.` }] : []),
    ],
    async mark(answer, finish) {
      const failed = await finish(failedCase(task, textOf(answer)));
      if (!failed) return { isRight: true, message: "Right: every equation holds." };
      const failingCase =
        failed.program &&
        encodeView({ ...DEFAULT_VIEW, program: failed.program, from: "named", mode, strategy: "normal" });
      return { isRight: false, message: failed.message, failingCase };
    },
  };
}

/** The fragment of a link to the view's exercise, with a word for its author; or why there can be none. */
export async function exerciseFrom(
  view: View,
  finish: Finish = atOnce,
): Promise<{ fragment?: string; message: string }> {
  const task = taskFor(view);
  const { program, from, mode, term, strategy, notation, step, kind, prompt, steps, name, equations } = task;
  const exercise = { ...view.exercise, prompt, steps, name, equations };
  const linkTo = (source: Partial<View>): string =>
    encodeView(withReadingFixed({ ...DEFAULT_VIEW, ...source, screen: "exercise", exercise }));
  try {
    (kind === "define" ? definition : nextTerm)(task);
    if (kind !== "define")
      return { fragment: linkTo({ program, from, mode, term, strategy, notation, step }), message: "" };
    const { solution, ...given } = givenFor(task);
    const failed = solution === undefined ? undefined : await finish(failedCase(task, solution));
    const own = `Your own \`${name}\` is left out of the link`;
    const message =
      solution === undefined ? "" : failed ? `${own}, and it fails: ${failed.message}` : `${own}. It passes.`;
    return { fragment: linkTo({ ...given, from: "named" }), message };
  } catch (error) {
    if (error instanceof SourceError) return { message: `The program has an error. ${error.message}` };
    if (error instanceof LimitError) return { message: error.message };
    throw error;
  }
}
