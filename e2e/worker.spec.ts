import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "./playground.ts";

// WebKit would evaluate the entry again, and a second engine would answer each call.
test("no chunk imports the worker's entry", async ({ app }) => {
  const [entry] = app.page.workers().map((worker) => basename(new URL(worker.url()).pathname));
  const scripts = readdirSync("dist/page/assets").filter((name) => name.endsWith(".js"));
  expect(scripts).toContain(entry);
  const imported = new RegExp(`(from|import)\\s*\\(?["'\`][^"'\`]*${entry}`);
  expect(scripts.filter((name) => imported.test(readFileSync(`dist/page/assets/${name}`, "utf8")))).toEqual([]);
});
