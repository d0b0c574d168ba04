import { type Command, Option } from "commander";
import { LIMITS, LimitError } from "../core/limits.ts";
import { labellingOpener, nextStep, termOf } from "../core/reduce/inspect.ts";
import { runTo } from "../core/reduce/machine.ts";
import { RULE_LABELS } from "../core/reduce/rules.ts";
import { type End, outcomeOf, runToEnd, start } from "../core/reduce/run.ts";
import type { State } from "../core/reduce/state.ts";
import type { StrategyName } from "../core/reduce/strategy.ts";
import { REPRESENTATION_NAMES, type RepresentationName } from "../core/subst/names.ts";
import { sizeOf } from "../core/subst/size.ts";
import { printTerm } from "../core/syntax/print.ts";
import type { Term } from "../core/term/term.ts";
import { EXIT, located } from "./errors.ts";
import { type InputOptions, programOf, readingCommand, readSource, strategyOption, wholeNumber } from "./input.ts";
import { outOfMemory } from "./memory.ts";
import { warn, write } from "./output.ts";

interface Options extends InputOptions {
  readonly strategy: StrategyName;
  readonly subst: RepresentationName;
  readonly maxSteps: number;
  readonly trace?: boolean;
  readonly json?: boolean;
  readonly summary?: boolean;
}

const GLIMPSE = { maxNodes: 200, maxCharacters: 2000 } as const;

/** Prints every step up to `last`. */
async function trace(initial: State, last: number, json: boolean = false): Promise<void> {
  for (let [state, rule] = [runTo(initial, 0), ""]; ; ) {
    const term = printTerm(termOf(state), { opener: labellingOpener(state) });
    const row = `${String(state.steps).padStart(3)}  ${rule.padEnd(5)}  ${term}`;
    await write(`${json ? JSON.stringify({ step: state.steps, rule: rule || null, term }) : row}\n`);
    if (state.steps >= last) return;
    rule = RULE_LABELS[nextStep(state)?.rule ?? "beta"];
    state = runTo(state, state.steps + 1);
  }
}

function textsOf(term: Term): { result: string; deBruijn: string } {
  return { result: printTerm(term), deBruijn: printTerm(term, { notation: "debruijn", unfolding: true }) };
}

/** The line for one term, and why it failed, if it did. */
function report(end: End, { json, summary, trace }: Options): { line?: string; reason?: string } {
  const { steps, betaSteps } = end.state;
  try {
    const { status, reason, period, term } = outcomeOf(end);
    if (!json && !summary)
      return { reason, line: trace ? undefined : printTerm(term, status === "limit" ? GLIMPSE : {}) };
    const size = sizeOf(term) ?? null;
    if (!json) return { reason, line: `${status}, β steps: ${betaSteps}, size: ${size ?? "too large to count"}` };
    return {
      reason,
      line: JSON.stringify({ status, betaSteps, steps, ...(summary ? {} : textsOf(term)), size, period, reason }),
    };
  } catch (error) {
    // A slow representation can also reach its limit while the term is read back.
    if (!(error instanceof LimitError)) throw error;
    const texts = summary ? {} : { result: "…", deBruijn: "…" };
    const reason = error.message;
    return {
      reason,
      line: json ? JSON.stringify({ status: "limit", betaSteps, steps, ...texts, size: null, reason }) : "…",
    };
  }
}

async function run(file: string | undefined, options: Options): Promise<void> {
  const source = await readSource(file, options);
  const program = programOf(source, options);
  for (const [at, input] of program.terms.entries()) {
    const end = runToEnd(start(input, options), options.maxSteps, outOfMemory);
    if (options.trace) await trace(start(input, options), end.state.steps, options.json);
    const { line, reason } = report(end, options);
    if (line) await write(`${line}\n`);
    if (reason) {
      warn(
        located(
          source,
          program.syntax.terms[at]?.from ?? 0,
          end.state.phase === "stuck" ? reason + program.stuckHint : reason,
        ),
      );
      process.exitCode = EXIT.failed;
    }
  }
}

export function runCommand(): Command {
  return readingCommand("run")
    .description("reduce each term of a program, step by step")
    .addOption(strategyOption())
    .addOption(
      new Option("--subst <representation>", "how substitutions are stored")
        .choices(REPRESENTATION_NAMES)
        .default("skewed"),
    )
    .option("--max-steps <n>", "stop after this many steps", wholeNumber, LIMITS.defaultSteps)
    .option("--trace", "print every step")
    .option("--json", "print one line of JSON for each term")
    .option("--summary", "leave out the result's text")
    .action(run);
}
