// Tasks that ask for a result: a normal form, a type, or what a substitution does.
import { LimitError } from "../../core/limits.ts";
import { Normalization } from "../../core/nbe/normalize.ts";
import { alphaEqual } from "../../core/subst/compare.ts";
import { ANY_SIZE, delay, expose, settle } from "../../core/subst/delay.ts";
import { type Skewed, skewed } from "../../core/subst/skewed.ts";
import { writeOut } from "../../core/subst/write-out.ts";
import { Cursor, KEYWORDS } from "../../core/syntax/cursor.ts";
import { tokenize } from "../../core/syntax/lexer.ts";
import type { Notation } from "../../core/syntax/notation.ts";
import { parseType } from "../../core/syntax/parse-type.ts";
import { SourceError } from "../../core/syntax/source-error.ts";
import type { TypeSyntax } from "../../core/syntax/tree.ts";
import { DIFFERENT, MAX_TAUGHT_NODES } from "../../core/teach/diagnose.ts";
import { namedBinderIn } from "../../core/teach/named.ts";
import type { Task } from "../../core/teach/task.ts";
import { preorder } from "../../core/term/recursion.ts";
import type { Exposed } from "../../core/term/term.ts";
import { typeOf } from "../../core/types/check.ts";
import { evaluate, readExpression, readOpenTerm } from "../workbench/expression.ts";
import { marking, type Quiz, RIGHT, readAnswer, shown, subjectOf, TOO_LARGE, textOf } from "./quiz.ts";
import type { Marking } from "./views.ts";

const MAX_STEPS = 100_000;
const MAX_ANSWER_NODES = 20_000;

function compared(answer: Exposed, expected: Exposed, notation: Notation): Marking {
  return marking(alphaEqual(answer, expected) ? undefined : DIFFERENT, answer, expected, notation);
}

export function normalForm(task: Task): Quiz {
  const { program, term } = subjectOf(task);
  const outcome = new Normalization(term, { maxSteps: MAX_STEPS }).finish();
  if (outcome.status !== "done") throw new LimitError(outcome.reason);
  if (outcome.size > MAX_TAUGHT_NODES) throw new LimitError(TOO_LARGE);
  const expected = settle(outcome.term(outcome.size));
  return {
    instruction: "Write the normal form.",
    segments: shown(term as Exposed, task.notation),
    hints: [{ text: "The answer:", segments: shown(expected, task.notation) }],
    mark(answer) {
      const written = writeOut(readAnswer(program, textOf(answer), task.notation), expose, true, MAX_ANSWER_NODES);
      return compared(written, expected, task.notation);
    },
  };
}

/** A type's nodes in preorder, with its variables numbered as they come. */
function shapeOf(text: string): string {
  const cursor = new Cursor(tokenize(text), KEYWORDS);
  const parts: (string | number)[] = [];
  const variables = new Map<string, number>();
  preorder<TypeSyntax>(parseType(cursor), (node) => {
    if (node.kind !== "name") {
      parts.push(node.kind);
      return [node.left, node.right];
    }
    if (!variables.has(node.name)) variables.set(node.name, parts.length);
    parts.push(/^\p{Lu}./u.test(node.name) ? node.name : (variables.get(node.name) as number));
    return [];
  });
  if (cursor.peek().kind !== "end") cursor.fail("the end of the type");
  return parts.join(" ");
}

export function type(task: Task): Quiz {
  const { term } = subjectOf(task);
  const typed = typeOf(term, {});
  if (typed.type === undefined) throw new LimitError(typed.message);
  const message =
    "That is not the most general type. Arrows group to the right, and only what must be equal shares a variable.";
  return {
    instruction: "Write the most general type, as in `a -> b -> a`.",
    segments: shown(term as Exposed, task.notation),
    hints: [{ text: `The answer is \`${typed.type}\`.` }],
    mark: (answer) => (shapeOf(textOf(answer)) === shapeOf(typed.type) ? RIGHT : { isRight: false, message }),
  };
}

export function substitution({ program, target = "0" }: Task): Quiz {
  const term = readOpenTerm(target);
  const expected = settle(delay(term, evaluate(readExpression(program), skewed, 0), ANY_SIZE));
  return {
    instruction: `Apply \`${program.trim()}\` to this term.`,
    segments: shown(term as Exposed, "debruijn"),
    hints: [{ text: "The answer:", segments: shown(expected, "debruijn") }],
    mark(answer) {
      const written = readOpenTerm(textOf(answer)) as Exposed;
      const binder = namedBinderIn(textOf(answer), "debruijn");
      if (binder) throw new SourceError("Write this one with indices, as in λ. 0.", binder);
      return compared(written, expected, "debruijn");
    },
  };
}

export function sizes({ program }: Task): Quiz {
  const found: number[] = [];
  for (let cell = evaluate(readExpression(program), skewed, 0) as Skewed; cell.rest; cell = cell.rest)
    found.push(cell.size);
  const message =
    "Those are not the sizes. `cons` joins the first two trees if they are of one size, and else adds a tree of size 1.";
  return {
    instruction: "Write the sizes of the trees from the front, with spaces between them.",
    segments: [{ text: program.trim(), role: "plain" }],
    hints: [{ text: `The answer is \`${found.join(" ")}\`.` }],
    mark: (answer) =>
      textOf(answer)
        .trim()
        .split(/[\s,]+/)
        .join() === found.join()
        ? RIGHT
        : { isRight: false, message },
  };
}
