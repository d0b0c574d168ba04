import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { Command } from "commander";
import sirv from "sirv";
import { CallError } from "./errors.ts";
import { wholeNumber } from "./input.ts";
import { write } from "./output.ts";

export const DEFAULT_PORT = 4173;

async function serve({ port }: { port: number }): Promise<void> {
  const page = join(import.meta.dirname, "page");
  if (!existsSync(page)) throw new CallError("The page has not been built. Run `npm run build`.");
  if (port > 65535) throw new CallError(`There is no port ${port}: the highest is 65535.`);
  const server = createServer(sirv(page, { dev: true, etag: true }));
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new CallError(code === "EADDRINUSE" ? `Port ${port} is in use. Choose another with --port.` : message);
  }
  await write(`Betastep is at http://localhost:${(server.address() as AddressInfo).port}/\n`);
}

export function serveCommand(): Command {
  return new Command("serve")
    .description("serve the playground on this machine only")
    .option("--port <n>", "the port; 0 picks a free one", wholeNumber, DEFAULT_PORT)
    .action(serve);
}
