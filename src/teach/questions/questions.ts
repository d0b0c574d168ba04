// Asking a task's question, and marking its answer. Each call is given all that it needs.

import { LimitError } from "../../core/limits.ts";
import { SourceError } from "../../core/syntax/source-error.ts";
import { atOnce, type Finish } from "../../explain/pace.ts";
import { problemOf } from "../../explain/problem.ts";
import { cubical } from "./cubical.ts";
import { definition } from "./definition.ts";
import type { Quiz } from "./quiz.ts";
import { normalForm, sizes, substitution, type } from "./results.ts";
import { conversion, nextTerm, redex } from "./stepping.ts";
import type { Task, TaskKind } from "./task.ts";
import type { Answer, Marking, Question } from "./views.ts";

const QUIZZES: Readonly<Record<TaskKind, (task: Task) => Quiz>> = {
  redex,
  next: nextTerm,
  toIndices: conversion,
  toNames: conversion,
  define: definition,
  normal: normalForm,
  type,
  substitute: substitution,
  sizes,
  cubical,
};

export function question(task: Task): Question {
  try {
    const { instruction, segments, hints } = QUIZZES[task.kind](task);
    return { instruction, segments, hints: task.hint ? [{ text: task.hint }, ...hints] : hints };
  } catch (error) {
    if (!(error instanceof SourceError || error instanceof LimitError)) throw error;
    const refusal =
      error instanceof SourceError
        ? `The program has an error on line ${problemOf(error, task.program).line}. ${error.message}`
        : error.message;
    return { refusal, instruction: "", segments: [], hints: [] };
  }
}

const MAX_ANSWER = 20_000;

export async function mark(task: Task, answer: Answer, finish: Finish = atOnce): Promise<Marking> {
  const text = "text" in answer ? answer.text : "";
  if (text.length > MAX_ANSWER) return { isRight: false, message: "An answer may have at most 20,000 characters." };
  try {
    return await QUIZZES[task.kind](task).mark(answer, finish);
  } catch (error) {
    if (error instanceof SourceError)
      return { isRight: false, message: error.message, problem: problemOf(error, text) };
    if (error instanceof LimitError) return { isRight: false, message: error.message };
    throw error;
  }
}
