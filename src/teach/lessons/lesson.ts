// The two kinds of block in a lesson's file: `key: value` lines, then `---`, then a program.

import * as v from "valibot";
import { stepwise } from "../../core/reduce/strategy.ts";
import { partsOf } from "../../formats/block.ts";
import { DEFAULT_VIEW, type View, viewSchema } from "../../formats/view.ts";
import { TASK_KINDS, type Task } from "../questions/task.ts";

export function liveTermOf(text: string): View {
  const { program, pairs } = partsOf(text);
  const options = Object.fromEntries(pairs);
  const { workbench, index, step, pending, strategy = "normal", notation, mode, fold, scope, transition } = options;
  const { left, right, assumption, unifier, threads, position } = options;
  const picture = options.picture === "list" ? "substitution" : options.picture;
  if (workbench)
    return {
      ...DEFAULT_VIEW,
      screen: "workbench",
      workbench: { ...DEFAULT_VIEW.workbench, expression: workbench, index: Number(index ?? 0) },
    };
  const given = Object.entries({ program, strategy, notation, picture, mode, scope }).filter(
    ([, value]) => value !== undefined,
  );
  return v.parse(viewSchema, {
    ...Object.fromEntries(given),
    step: Number(step ?? 0),
    pending: pending === "true",
    fold: fold === "true",
    types: "asked",
    transition: transition === undefined ? null : Number(transition),
    typing: {
      ...DEFAULT_VIEW.typing,
      ...(left !== undefined && { subject: "equation", left, right, assumption }),
      ...(unifier === "all" ? { sideBySide: true } : unifier && { unifier }),
      threads: threads === "true",
      position: position === undefined ? null : Number(position),
    },
  });
}

/** The picture that a live term is shown with, if any. `list` is the lower half of `substitution`. */
export const pictureOf = (text: string): string | undefined =>
  partsOf(text).pairs.find(([key]) => key === "picture")?.[1];

export function taskOf(text: string): { task: Task; answer: string; wrong: string } {
  const { pairs } = partsOf(text);
  const { kind, prompt = "", name = "", hint, target, answer = "", wrong = "" } = Object.fromEntries(pairs);
  const equations = pairs
    .filter(([key]) => key === "equation")
    .map(
      ([, sides]) =>
        [sides.slice(0, sides.lastIndexOf("==")).trim(), sides.slice(sides.lastIndexOf("==") + 2).trim()] as const,
    );
  const { program, from, mode, term, strategy, notation, step } = liveTermOf(text);
  const source = { program, from, mode, term, strategy: stepwise(strategy), notation, step };
  const task: Task = {
    ...source,
    kind: v.parse(v.picklist(TASK_KINDS), kind),
    prompt,
    steps: 1,
    name,
    equations,
    target,
    hint,
    solution: answer,
  };
  return { task, answer, wrong };
}
