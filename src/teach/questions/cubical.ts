// Tasks that ask for the term in the place of the one hole of a cubical program.

import { type Quiz, textOf } from "./quiz.ts";
import type { Task } from "./task.ts";

export function cubical({ program, solution }: Task): Quiz {
  return {
    instruction: "Write the term for `?`.",
    segments: [{ text: program, role: "plain" }],
    hints: [{ text: `One answer is \`${solution}\`.` }],
    async mark(answer, finish) {
      const { flawInFilling } = await import("./filling.ts");
      const flaw = await flawInFilling(program, textOf(answer), finish);
      return { isRight: !flaw, message: flaw ?? "Right." };
    },
  };
}
