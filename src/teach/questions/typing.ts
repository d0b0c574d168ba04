// Tasks that ask for the type of a term, or for a term of a type.
import { LimitError } from "../../core/limits.ts";
import { placesIn } from "../../core/reduce/reducts.ts";
import { printTerm } from "../../core/syntax/print.ts";
import { readProgram } from "../../core/syntax/program.ts";
import { SourceError } from "../../core/syntax/source-error.ts";
import type { TypeSyntax } from "../../core/syntax/tree.ts";
import { unit } from "../../core/term/term.ts";
import { clip } from "../../core/text.ts";
import { code } from "../../explain/brief.ts";
import { writtenOut } from "../mistakes/diagnose.ts";
import { readAnswer, says } from "./answers.ts";
import { inhabitantOf } from "./inhabitants.ts";
import { asText, type Quiz, RIGHT, shown, wrong } from "./quiz.ts";
import { termFor } from "./stepping.ts";
import type { Task } from "./task.ts";
import type { Marking } from "./views.ts";
import { hasInstance, principalType, printType, readType } from "./written-types.ts";

const MAX_INHABITANT_NODES = 2000;

/** Without its brackets, and with its variables numbered. */
function flattened(type: TypeSyntax): string {
  const names: string[] = [];
  const numbered = (name: string): string => String(names.includes(name) ? names.indexOf(name) : names.push(name) - 1);
  return printType(type)
    .replace(/[()]/g, "")
    .replace(/[^\s*+>-]+/g, numbered);
}

function markType(answer: TypeSyntax, expected: TypeSyntax): Marking {
  const [isValid, isGeneral] = [hasInstance(expected, answer), hasInstance(answer, expected)];
  if (isValid && isGeneral) return RIGHT;
  if (isValid) return wrong("The term does have that type, but it has a more general one too.", "too-specific");
  if (isGeneral) return wrong("That is too general: the term forces more than it says.", "too-general");
  if (flattened(answer) === flattened(expected))
    return wrong("The parts are right, but not their brackets. `a -> b -> c` means `a -> (b -> c)`.", "brackets");
  return wrong(
    "The term does not have that type. Give each parameter a variable, and see what each application forces.",
  );
}

export function type(task: Task): Quiz {
  const { subject, term } = termFor(task);
  const found = principalType(term);
  if (found.kind === "limit") throw new LimitError(found.message);
  const expected = "message" in found ? undefined : found;
  return {
    instruction: "Write the most general type, with `->` for a function.",
    given: subject.given,
    terms: [shown(term, task.notation)],
    hints: [
      { text: "Give each parameter a type variable. Each application then says that its function's type is an arrow." },
    ],
    input: "line",
    words: { "It has none": "none" },
    key: () => (expected ? printType(expected) : "none"),
    mark(text) {
      if (says("none", text)) return expected ? wrong("This term does have a type.") : RIGHT;
      const answer = readType(text);
      return expected
        ? markType(answer, expected)
        : wrong("The term does not have that type. Can its equations be solved at all?");
    },
  };
}

/** In Practice the program is a term, and its type is asked for. */
function goalOf(task: Task): TypeSyntax {
  try {
    return readType(task.program);
  } catch (error) {
    if (!(error instanceof SourceError) || (/->|→/.test(task.program) && !/[λ\\=]|\bfun\b/.test(task.program)))
      throw error;
    const found = principalType(termFor(task).term);
    if ("message" in found) throw new LimitError(`This needs a type, or a term that has one. ${found.message}`);
    return found;
  }
}

export function inhabitant(task: Task): Quiz {
  const goal = goalOf(task);
  const text = printType(goal);
  const mode = task.mode !== "auto" ? task.mode : /[*+]|Int|Bool|Unit/.test(text) ? "applied" : undefined;
  const program = readProgram(task.definitions ?? "", { mode });
  const subject = { program, terms: [], term: unit, names: new Set<string>() };
  function key(): string {
    const found = inhabitantOf(goal);
    return found ? printTerm(readProgram(found, { from: "named", mode: "applied" }).terms[0] ?? unit) : "none";
  }
  return {
    instruction: "Write a closed term of this type, without `fix`.",
    terms: [asText(text)],
    hints: [{ text: "Write a λ for each arrow at the top. Then find a parameter whose type ends in what is wanted." }],
    input: "line",
    words: { "There is none": "none" },
    key,
    mark(written) {
      if (says("none", written)) return key() === "none" ? RIGHT : wrong("There is such a term.");
      const { term } = readAnswer(subject, written, "named");
      const whole = writtenOut(term, MAX_INHABITANT_NODES);
      if (!whole) throw new LimitError("Written out, that term is too large to check.");
      for (const { node } of placesIn(whole)) {
        if (node.kind === "free") return wrong(`The term must be closed, but ${code(clip(node.name, 30))} is free.`);
        if (node.kind === "fix") return wrong("Recursion is not allowed: with `fix`, every function type has a term.");
      }
      const own = principalType(term);
      if (own.kind === "limit") throw new LimitError(own.message);
      if ("message" in own) return wrong(`That term has no type. ${own.message}`);
      if (hasInstance(own, goal)) return RIGHT;
      const found = `Its most general type is ${code(clip(printType(own), 120))}`;
      return hasInstance(goal, own)
        ? wrong(`${found}. It must work whatever the variables stand for.`, "too-specific")
        : wrong(`${found}, which does not fit.`);
    },
  };
}
