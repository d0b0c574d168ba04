import { type Command, InvalidArgumentError } from "commander";
import { encodeView, LinkError } from "../formats/link.ts";
import { tryToRead } from "../formats/reading.ts";
import { DEFAULT_VIEW, type View } from "../formats/view.ts";
import { CallError } from "./errors.ts";
import {
  type InputOptions,
  readingCommand,
  readSource,
  type TraceOptions,
  traceSettings,
  warnOfDoubt,
  wholeNumber,
  withTraceOptions,
} from "./input.ts";
import { warn, write } from "./output.ts";
import { DEFAULT_PORT } from "./serve.ts";

interface Options extends InputOptions, TraceOptions {
  readonly step: number;
  readonly base: string;
}

function baseUrl(text: string): string {
  if (!URL.canParse(text))
    throw new InvalidArgumentError("It must be a whole URL, such as https://example.org/betastep/.");
  const url = new URL(text);
  url.hash = "";
  return url.href;
}

async function link(file: string | undefined, options: Options): Promise<void> {
  const { text: program, name } = await readSource(file, options);
  const { step, base, from = "auto", mode = "auto" } = options;
  try {
    const view: View = { ...DEFAULT_VIEW, program, step, from, mode };
    const read = tryToRead(view);
    if (!read) warn(`${name}: The program has an error, which the link will show. \`betastep run\` says where.`);
    else if (from === "auto") warnOfDoubt(name, read);
    await write(`${base}#${encodeView({ ...view, ...traceSettings(options, read), from: read?.notation ?? from })}\n`);
  } catch (error) {
    throw error instanceof LinkError ? new CallError(`${name}: ${error.message}`) : error;
  }
}

export function linkCommand(): Command {
  return withTraceOptions(readingCommand("link"))
    .description("print a permalink to a program")
    .option("--step <n>", "the step that the link opens at", wholeNumber, 0)
    .option("--base <url>", "where the playground is hosted", baseUrl, `http://localhost:${DEFAULT_PORT}/`)
    .action(link);
}
