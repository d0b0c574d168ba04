// Tasks that ask for a result: a normal form, a type, or what a substitution does.
import { LimitError } from "../../core/limits.ts";
import { Normalization } from "../../core/nbe/normalize.ts";
import { alphaEqual } from "../../core/subst/compare.ts";
import { ANY_SIZE, delay, settle } from "../../core/subst/delay.ts";
import { type Skewed, skewed } from "../../core/subst/skewed.ts";
import { Cursor, KEYWORDS } from "../../core/syntax/cursor.ts";
import { tokenize } from "../../core/syntax/lexer.ts";
import { parseType } from "../../core/syntax/parse-type.ts";
import type { TypeSyntax } from "../../core/syntax/tree.ts";
import { fold, preorder } from "../../core/term/recursion.ts";
import { typeOf } from "../../core/types/check.ts";
import { evaluate, readExpression, readOpenTerm } from "../../explain/workbench/expression.ts";
import { DIFFERENT, MAX_TAUGHT_NODES, markNormalForm } from "../mistakes/diagnose.ts";
import {
  marking,
  type Quiz,
  RIGHT,
  readAnswer,
  refuseNamedBinders,
  shown,
  subjectOf,
  TOO_LARGE,
  textOf,
} from "./quiz.ts";
import type { Task } from "./task.ts";
import type { Marking } from "./views.ts";

const MAX_STEPS = 100_000;

export function normalForm(task: Task): Quiz {
  const { program, term } = subjectOf(task);
  const outcome = new Normalization(term, { maxSteps: MAX_STEPS }).finish();
  if (outcome.status !== "done") throw new LimitError(outcome.reason);
  if (outcome.size > MAX_TAUGHT_NODES) throw new LimitError(TOO_LARGE);
  const expected = settle(outcome.term(outcome.size));
  return {
    instruction: "Write the normal form.",
    segments: shown(term, task.notation),
    hints: [{ text: "The answer:", segments: shown(expected, task.notation) }],
    mark(answer) {
      const written = readAnswer(program, textOf(answer), task.notation);
      return marking(markNormalForm(term, written, expected), written, expected, task.notation);
    },
  };
}

function readType(text: string): TypeSyntax {
  const cursor = new Cursor(tokenize(text), KEYWORDS);
  const parsed = parseType(cursor);
  if (cursor.peek().kind !== "end") cursor.fail("the end of the type");
  return parsed;
}

const isVariable = (node: TypeSyntax): boolean => node.kind === "name" && !/^\p{Lu}./u.test(node.name);

function keyOf(root: TypeSyntax): string {
  return fold<TypeSyntax, string>(
    root,
    (node) => (node.kind === "name" ? [] : [node.left, node.right]),
    (node, parts) => (node.kind === "name" ? node.name : `${node.kind}(${parts})`),
  );
}

/** Whether some choice for the variables of `general` gives `special`. */
function hasInstance(general: TypeSyntax, special: TypeSyntax): boolean {
  const chosen = new Map<string, string>();
  let fits = true;
  preorder<[TypeSyntax, TypeSyntax]>([general, special], ([a, b]) => {
    if (a.kind !== "name" && b.kind === a.kind)
      return [
        [a.left, b.left],
        [a.right, b.right],
      ];
    if (a.kind === "name" && isVariable(a) && !chosen.has(a.name)) chosen.set(a.name, keyOf(b));
    fits &&= a.kind === "name" && (chosen.get(a.name) ?? a.name) === keyOf(b);
    return [];
  });
  return fits;
}

function markType(answer: TypeSyntax, expected: TypeSyntax): Marking {
  const [isValid, isGeneral] = [hasInstance(expected, answer), hasInstance(answer, expected)];
  if (isValid && isGeneral) return RIGHT;
  const message = isValid
    ? "The term does have that type, but it has a more general one too."
    : isGeneral
      ? "That is too general: the term forces more than it says. A name in lower case is a variable."
      : "The term does not have that type. Check the order of its parts, and that `a -> b -> c` is `a -> (b -> c)`.";
  return { isRight: false, message };
}

export function type(task: Task): Quiz {
  const { term } = subjectOf(task);
  const typed = typeOf(term, {});
  if (typed.type === undefined) throw new LimitError(typed.message);
  return {
    instruction: "Write the most general type, with `->` for a function.",
    segments: shown(term, task.notation),
    hints: [{ text: `The answer is \`${typed.type}\`.` }],
    mark: (answer) => markType(readType(textOf(answer)), readType(typed.type)),
  };
}

export function substitution({ program, target = "0" }: Task): Quiz {
  const term = readOpenTerm(target);
  const expected = settle(delay(term, evaluate(readExpression(program), skewed, 0), ANY_SIZE));
  return {
    instruction: `Apply \`${program.trim()}\` to this term.`,
    segments: shown(term, "debruijn"),
    hints: [{ text: "The answer:", segments: shown(expected, "debruijn") }],
    mark(answer) {
      const written = readOpenTerm(textOf(answer));
      refuseNamedBinders(textOf(answer), "debruijn");
      return marking(alphaEqual(written, expected) ? undefined : DIFFERENT, written, expected, "debruijn");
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
