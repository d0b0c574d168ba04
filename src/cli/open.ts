import { Command } from "commander";
import { decodeView, LinkError } from "../formats/link.ts";
import { CallError } from "./errors.ts";
import { readBytes } from "./input.ts";
import { write } from "./output.ts";

async function open(link: string): Promise<void> {
  try {
    const { program } = decodeView(link === "-" ? (await readBytes("-")).toString() : link);
    // A file gets the exact text; a terminal also gets its prompt on a new line.
    await write(process.stdout.isTTY && !program.endsWith("\n") ? `${program}\n` : program);
  } catch (error) {
    throw error instanceof LinkError ? new CallError(error.message) : error;
  }
}

export function openCommand(): Command {
  return new Command("open")
    .description("print the program in a permalink, unchanged")
    .argument("<link>", "the link, or - to read it from standard input")
    .action(open);
}
