// What `sheet` and `mark` have in common.
import { checkSheet, isUsable } from "../teach/sheets/check.ts";
import { readSheet, type Sheet } from "../teach/sheets/sheet.ts";
import { CallError } from "./errors.ts";
import { readSource } from "./input.ts";
import { warn } from "./output.ts";

/** Names each of a sheet's problems, and throws unless it can be used. */
export async function sheetIn(file: string): Promise<{ sheet: Sheet; hasDoubts: boolean }> {
  const { name, text } = await readSource(file, {});
  const sheet = readSheet(text);
  const problems = await checkSheet(sheet);
  const report = problems.map(({ line, column, message }) => `${name}:${line}:${column}: ${message}`).join("\n");
  if (!isUsable(problems)) throw new CallError(report);
  if (sheet.questions.length === 0)
    throw new CallError(`${name}:1:1: There is no question. Each is a block that opens with \`\`\`exercise.`);
  if (report) warn(report);
  return { sheet, hasDoubts: problems.some(({ isNote }) => !isNote) };
}
