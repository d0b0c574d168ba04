import { Run, type Work } from "../../core/cubical/eval/work.ts";
import { type Failure, Project } from "../../core/cubical/project.ts";
import { tokenize } from "../../core/cubical/syntax/lexer.ts";
import { parseTerm } from "../../core/cubical/syntax/parse-file.ts";
import { code } from "../../explain/brief.ts";
import type { Finish } from "../../explain/pace.ts";

const MAX_MOVES = 1_000_000;

function* sliced(work: Work<unknown>): Generator<void> {
  for (const run = new Run(work, MAX_MOVES); !run.advance(2000); ) yield;
}

/** Why `answer` will not do for the hole in `program`, if it will not. Throws if it cannot be read. */
export async function flawInFilling(program: string, answer: string, finish: Finish): Promise<string | undefined> {
  await finish(sliced(parseTerm(answer)));
  const project = new Project(() => undefined, { masks: true, closed: true });
  try {
    await finish(
      sliced(
        project.check(
          "",
          program.replace("?", () => `(${answer}\n)`),
        ),
      ),
    );
  } catch (error) {
    const [{ message, details }] = project.failuresOf(error) as [Failure];
    return [message, ...details.map(([label, text]) => `${label}: ${code(text)}.`)].join(" ");
  }
  const [hole] = project.signature.holes.values();
  if (hole) return `A hole remains${hole.goal ? `, with the goal ${code(hole.goal)}` : ""}.`;
  // Nothing checks termination, so anything could be proved by itself.
  const name = project.signature.declared.at(-1)?.global.name;
  return tokenize(answer).some(({ text }) => text === name || text.startsWith("@@"))
    ? "A proof may not use itself."
    : undefined;
}
