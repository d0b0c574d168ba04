// Tasks that ask for the term in the place of the one hole of a cubical program.

import { asText, type Quiz, RIGHT, wrong } from "./quiz.ts";
import type { Task } from "./task.ts";

export function cubical({ program }: Task): Quiz {
  return {
    instruction: "Write the term for `?`.",
    terms: [asText(program)],
    hints: [],
    input: "line",
    key: () => undefined,
    async mark(answer, finish) {
      const { flawInFilling } = await import("./filling.ts");
      const flaw = await flawInFilling(program, answer, finish);
      return flaw ? wrong(flaw) : RIGHT;
    },
  };
}
