import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";

/** Runs the built program with readers that have already left, and gives its exit status. */
async function statusUnread(args, input, streams = ["stdout"]) {
  const child = spawn(process.execPath, ["dist/cli.js", ...args, "-"], { timeout: 60_000 });
  await Promise.all(streams.map((name) => once(child[name].destroy(), "close")));
  child.stdin.end(input);
  return (await once(child, "exit"))[0];
}

const GOOD = "eval good : (\\x -> x) a =b> a\n";

test.each([
  [["check"], `${GOOD}eval bad : (\\x -> x) a =b> b\n`, 1],
  [["check"], GOOD, 0],
  [["check", "--cubical", "--json"], "bad : U := missing;", 1],
  [["run"], "1 + 1\n1 + true", 1],
  [["normalize"], "1 + 1\n1 + true", 1],
  [["type"], "1 + 1\n1 + true", 1],
  [["graph", "--max-nodes", "1"], "I a", 1],
  [["convert", "--to", "blc"], "λx. x\n1 + true", 1],
])("a closed pipe leaves the status of %j on %j at %i", async (args, input, status) => {
  expect(await statusUnread(args, input)).toBe(status);
});

test("a closed standard error leaves the status alone too", async () => {
  expect(await statusUnread(["run"], "λx. x)", ["stdout", "stderr"])).toBe(2);
});

test("a trace of a million growing rows stops when nobody reads it", async () => {
  expect(await statusUnread(["run", "--trace", "--max-steps", "1000000"], "(λx. x x x) (λx. x x x)")).toBe(1);
});
