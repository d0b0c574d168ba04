// Tasks about the term at one step of a reduction.
import { formatCount, LimitError } from "../../core/limits.ts";
import { runTo } from "../../core/reduce/machine.ts";
import { placesIn, subtermAt } from "../../core/reduce/reducts.ts";
import { contractionOf, RULE_LABELS } from "../../core/reduce/rules.ts";
import { start } from "../../core/reduce/run.ts";
import { STRATEGY_LABELS, type StrategyName } from "../../core/reduce/strategy.ts";
import type { Notation } from "../../core/syntax/notation.ts";
import type { Program } from "../../core/syntax/program.ts";
import type { Exposed } from "../../core/term/term.ts";
import { briefTerm, code } from "../../explain/brief.ts";
import { markConversion, markRedex, markStep, type Puzzle, puzzleOf } from "../mistakes/diagnose.ts";
import { withNames } from "../mistakes/named.ts";
import { marking, type Quiz, RIGHT, readAnswer, shown, subjectOf, textOf, withinSize } from "./quiz.ts";
import type { Task } from "./task.ts";
import type { Answer, Hint, Marking } from "./views.ts";

const MAX_STEP = 10_000;

const WHERE: Readonly<Record<StrategyName, string>> = {
  cbv: "Call by value works from the left, finishes the argument before the call, and never goes under a λ.",
  cbn: "Call by name makes the outermost call at once. It goes neither into an argument nor under a λ.",
  need: "Call by need is call by name, but all the copies of an argument take each step together.",
  head: "Head reduction goes under λs and down the function side, and never into an argument.",
  normal: "Normal order takes the leftmost of the outermost redexes, under a λ too.",
  applicative: "Applicative order takes the leftmost of the innermost redexes, under a λ too.",
};

function puzzleFor(task: Task): { program: Program; puzzle: Puzzle } {
  if (task.step > MAX_STEP) throw new LimitError(`Only the first ${formatCount(MAX_STEP)} steps can be practised.`);
  const { program, term } = subjectOf(task);
  const state = runTo(start(term, { strategy: task.strategy }), task.step);
  if (state.phase === "limit") throw new LimitError("The reduction has met one of the engine's limits here.");
  return { program, puzzle: withinSize(() => puzzleOf(state, task.strategy)) };
}

function redexHints({ term, strategy, step }: Puzzle, notation: Notation): Hint[] {
  if (!step) return [{ text: WHERE[strategy] }, { text: `No redex is left where ${STRATEGY_LABELS[strategy]} looks.` }];
  const text = `The next step is ${RULE_LABELS[step.rule]}, at the underlined redex.`;
  return [{ text: WHERE[strategy] }, { text, segments: shown(term, notation, { marked: [step.path, "redex"] }) }];
}

function markPick(puzzle: Puzzle, answer: Answer): Marking {
  const mistake = markRedex(puzzle, "path" in answer ? answer.path : undefined);
  return mistake ? { isRight: false, message: mistake.message, mistake: mistake.kind } : RIGHT;
}

export function redex(task: Task): Quiz {
  const { puzzle } = puzzleFor(task);
  return {
    instruction: `Pick the redex that ${STRATEGY_LABELS[task.strategy]} takes next.`,
    segments: shown(puzzle.term, task.notation, { offersRedexes: true }),
    hints: redexHints(puzzle, task.notation),
    mark(answer) {
      const marked = markPick(puzzle, answer);
      return marked.isRight || !("path" in answer)
        ? marked
        : { ...marked, segments: shown(puzzle.term, task.notation, { marked: [answer.path, "stuck"] }) };
    },
  };
}

function substitutionHint({ term, step }: Puzzle, notation: Notation): Hint[] {
  const bindings = (step && contractionOf(subtermAt(withNames(term), step.path))?.bindings) ?? [];
  if (bindings.length === 0) return [];
  if (notation !== "named") {
    const bound = bindings.length === 1 ? "the index that the redex binds" : "the two indices that the redex binds";
    return [
      {
        text: `Replace ${bound}. What is put in has its free indices raised by the binders that it passes, and the body's other free indices go down by ${bindings.length}.`,
      },
    ];
  }
  const puts = bindings
    .filter(({ name }) => name)
    .map(({ name, value }) => `${code(briefTerm(value, "named", undefined, 60))} for each free ${code(name)}`);
  return [{ text: `In the body, put ${puts.join(", and ")}. First rename any binder that would capture.` }];
}

export function nextTerm(task: Task): Quiz {
  const { program, puzzle } = puzzleFor(task);
  const { notation } = task;
  const { step } = puzzle;
  const reveal = step ? [{ text: "The answer:", segments: shown(step.next, notation) }] : [];
  return {
    instruction: `Write the term after one step of ${STRATEGY_LABELS[task.strategy]}.`,
    segments: shown(puzzle.term, notation),
    hints: [...redexHints(puzzle, notation), ...substitutionHint(puzzle, notation), ...reveal],
    mark(answer) {
      if (!("text" in answer)) return markPick(puzzle, { isFinished: true });
      const term = readAnswer(program, answer.text, notation);
      return marking(markStep(puzzle, term, notation !== "named"), term, step?.next ?? puzzle.term, notation);
    },
  };
}

/** In the recursive notation every λ runs as a `fix`, but it is asked about as it was written. */
const subjectAsWritten = (task: Task): Exposed | undefined =>
  task.step === 0 ? subjectOf({ ...task, notation: "named" }).term : undefined;

export function conversion(task: Task): Quiz {
  const { program, puzzle } = puzzleFor(task);
  const { term } = puzzle;
  const direction = task.kind === "toIndices" ? "toIndices" : "toNames";
  const nameless = task.notation === "recursive" ? "recursive" : "debruijn";
  const [from, to]: [Notation, Notation] = direction === "toIndices" ? ["named", nameless] : [nameless, "named"];
  const kinds = new Set([...placesIn(term)].map(({ node }) => node.kind));
  const notes = [
    kinds.has("fix") &&
      `${nameless === "recursive" ? "Every λ" : "`fix`"} binds two: the argument is 0, and the function is 1.`,

    kinds.has("int") && "Beside indices, an integer has a mark, as in `'7`.",
    kinds.has("def") && "A definition keeps its name, and beside indices a Church numeral has a mark, as in `~2`.",
  ];
  return {
    instruction:
      direction === "toNames"
        ? "Write this term with names."
        : `Write this term with de Bruijn indices, as in \`λ. 0\`${nameless === "recursive" ? ", where every λ binds two" : ""}.${kinds.has("free") ? " A free variable keeps its name." : ""}`,
    segments: shown(from === "named" && nameless === "recursive" ? (subjectAsWritten(task) ?? term) : term, from),
    hints: [
      {
        text: ["An index counts the binders between a variable and its own, from 0.", ...notes.filter(Boolean)].join(
          " ",
        ),
      },
      { text: "The answer:", segments: shown(term, to) },
    ],
    mark(answer) {
      const written = readAnswer(program, textOf(answer), to);
      return marking(markConversion(term, written, direction), written, term, to);
    },
  };
}
