import { type Command, Option } from "commander";
import { formatCount, LIMITS } from "../core/limits.ts";
import { NOTATIONS, type Notation } from "../core/syntax/notation.ts";
import { printTerm } from "../core/syntax/print.ts";
import { EXIT, located } from "./errors.ts";
import { type InputOptions, programOf, readingCommand, readSource } from "./input.ts";
import { warn, write } from "./output.ts";

interface Options extends InputOptions {
  readonly to: Notation;
}

async function convert(file: string | undefined, options: Options): Promise<void> {
  const source = await readSource(file, options);
  const program = programOf(source, options, { bindTwo: options.to === "recursive" });
  for (const [at, term] of program.terms.entries()) {
    const text = printTerm(term, { notation: options.to, unfolding: true });
    await write(`${text}\n`);
    if (text.includes("…")) {
      const message = `The text is cut: it is longer than ${formatCount(LIMITS.printedNodes)} nodes.`;
      warn(located(source, program.syntax.terms[at]?.from ?? 0, message));
      process.exitCode = EXIT.failed;
    }
  }
}

export function convertCommand(): Command {
  return readingCommand("convert")
    .description("print each term in another notation, with its definitions written out")
    .addOption(new Option("--to <notation>", "the notation to print").choices(NOTATIONS).makeOptionMandatory())
    .action(convert);
}
