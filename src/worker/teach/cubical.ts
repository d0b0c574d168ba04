// Tasks that ask for the term in the place of the one hole of a cubical program.
import type { Task } from "../../core/teach/task.ts";
import { type Quiz, textOf } from "./quiz.ts";

export function cubical({ program, solution }: Task): Quiz {
  return {
    instruction: "Write the term for `?`.",
    segments: [{ text: program, role: "plain" }],
    hints: [{ text: `One answer is \`${solution}\`.` }],
    async mark(answer) {
      const { flawInFilling } = await import("../cubical/filling.ts");
      const flaw = await flawInFilling(program, textOf(answer));
      return { isRight: !flaw, message: flaw ?? "Right." };
    },
  };
}
