import { readFileSync, statSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import type { Hole } from "../core/cubical/check/signature.ts";
import type { Switches } from "../core/cubical/eval/monitor.ts";
import { Run, type Work } from "../core/cubical/eval/work.ts";
import { type Evaluated, type Failure, Project, TERM_FILE } from "../core/cubical/project.ts";
import { counted, formatCount, LIMITS, LimitError } from "../core/limits.ts";
import { TOO_LONG } from "../core/syntax/program.ts";
import { positionOf } from "../core/syntax/source-error.ts";
import { DecodeError, decodeVerbatim } from "../formats/decode.ts";
import { CallError, EXIT, located, quoted, type Source } from "./errors.ts";
import { outOfMemory } from "./memory.ts";
import { warn, write } from "./output.ts";

export interface CubicalOptions extends Switches {
  readonly json?: boolean;
  readonly eval?: string;
  readonly maxMoves: number;
}

const MAX_CHARACTERS = 100_000_000;

function readImport(path: string): string | undefined {
  try {
    const found = statSync(path);
    if (!found.isFile()) return undefined;
    if (found.size > LIMITS.programBytes) throw new CallError(`${path}:1:1: ${TOO_LONG}`);
    return decodeVerbatim(readFileSync(path)).text;
  } catch (error) {
    if (error instanceof DecodeError) throw new CallError(`${path}:${error.line}:${error.column}: ${error.message}`);
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    throw code ? new CallError(`${path}: This file cannot be read (${code}).`) : error;
  }
}

function finish<T>(work: Work<T>, maxMoves: number): T {
  const run = new Run(work, maxMoves);
  while (!run.advance(200_000)) {
    const reason = outOfMemory();
    if (reason) throw new LimitError(reason);
  }
  return run.result;
}

function describeHole(source: Source, { from, name, goal, context, cofibration }: Hole): string {
  const lines = [
    ...context.map(([variable, type]) => `${variable} : ${type}`),
    ...cofibration,
    ...(goal === undefined ? [] : [`⊢ ${goal}`]),
  ];
  return [located(source, from, `hole ${name}`), ...lines].join("\n  ");
}

/** Gives the exit status for the file. */
export async function checkCubical(
  source: Source,
  { json, eval: term, maxMoves, masks, closed }: CubicalOptions,
): Promise<number> {
  const path = resolve(source.name).replaceAll(sep, "/");
  const project = new Project(readImport, { masks, closed });
  const sourceOf = (file: string): Source => ({
    name: file === path ? source.name : file === TERM_FILE ? file : relative(".", file),
    text: project.texts.get(file) ?? "",
  });
  let [failures, evaluated]: [Failure[], Evaluated?] = [[]];
  try {
    finish(project.check(path, source.text), maxMoves);
    if (term !== undefined) evaluated = finish(project.evaluate(term, MAX_CHARACTERS, undefined, true), maxMoves);
  } catch (error) {
    failures = project.failuresOf(error);
  }
  const [failure] = failures;
  const holes = [...project.signature.holes.values()];
  for (const one of failures)
    warn(
      [quoted(sourceOf(one.file), one, one.message), ...one.details.map((detail) => detail.join(": "))].join("\n  "),
    );
  if (evaluated?.normalForm.isCut) warn(`The normal form is cut at ${formatCount(MAX_CHARACTERS)} characters.`);

  if (json) {
    const place = (file: string, offset: number): object => ({
      file: sourceOf(file).name,
      ...positionOf(sourceOf(file).text, offset),
    });
    const errors = failures.map(({ file, from, message }) => ({ ...place(file, from), message }));
    const record = {
      file: source.name,
      verdict: failure?.cause ?? "ok",
      error: errors[0],
      errors: failure && errors,
      holes: holes.map(({ file, from, name, goal }) => ({ ...place(file, from), name, goal })),
      type: evaluated?.type.text,
      normalForm: evaluated?.normalForm.text,
    };
    await write(`${JSON.stringify(record)}\n`);
  } else {
    for (const hole of holes) await write(`${describeHole(sourceOf(hole.file), hole)}\n`);
    const summary = `${counted(project.signature.declared.length, "declaration")}${holes.length > 0 ? `, ${counted(holes.length, "hole")}` : ""}`;
    if (!failure) await write(`${source.name}: ok, ${summary}\n`);
    if (evaluated) await write(`: ${evaluated.type.text}\n${evaluated.normalForm.text}\n`);
  }
  return failure?.cause === "unreadable" ? EXIT.unreadable : failure || evaluated?.normalForm.isCut ? EXIT.failed : 0;
}
