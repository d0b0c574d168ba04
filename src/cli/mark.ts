import { Command, Option } from "commander";
import { quote } from "../core/syntax/source-error.ts";
import { csvHead, csvRow, fromOneStudent, gradescopeResults } from "../teach/marking/gradebook.ts";
import { feedbackOf, markEntry, mostOf, type Paper, totalOf } from "../teach/marking/papers.ts";
import { markerFor } from "../teach/marking/sheet-marker.ts";
import { CallError, EXIT } from "./errors.ts";
import { entriesAt } from "./hand-ins.ts";
import { readBytes } from "./input.ts";
import { warn, write } from "./output.ts";
import { sheetIn } from "./sheets.ts";

interface Options {
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly gradescope?: boolean;
  readonly student?: string;
}

/** A student's text may not steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, "·");

function asJson({ file, student, marks }: Paper): string {
  const lineOf = (mark: Paper["marks"][0]): object => {
    const { id, verdict, points, max, mistakes } = mark;
    return { file, student, id, verdict, points, max, mistakes, feedback: feedbackOf(mark) };
  };
  return marks.map((mark) => `${JSON.stringify(lineOf(mark))}\n`).join("");
}

function asText(paper: Paper): string {
  const lines = paper.marks
    .filter(({ verdict }) => verdict !== "right")
    .map(
      (mark) =>
        `  ${mark.id}: ${mark.verdict}, ${mark.points}/${mark.max}. ${[feedbackOf(mark), mark.forMarker ?? []].flat().join(" ").replaceAll("\n", "\n    ")}\n`,
    );
  return printable(`${paper.file}: ${paper.student}: ${totalOf(paper)}/${mostOf(paper.marks)}\n${lines.join("")}`);
}

async function mark(sheetFile: string, files: string[], options: Options): Promise<void> {
  if (options.gradescope && files.length > 1) throw new CallError("--gradescope marks one file.");
  const { sheet } = await sheetIn(sheetFile);
  const marker = markerFor(sheet, undefined, options.student);
  const seen: Pick<Paper, "file" | "student">[] = [];
  let [first, failure]: [Paper | undefined, string | undefined] = [undefined, undefined];
  if (options.csv) await write(csvHead(marker.columns));
  for (const file of files) {
    for await (const entry of file === "-" ? [{ file: "stdin", bytes: await readBytes(file) }] : entriesAt(file)) {
      const paper = await markEntry(marker, entry);
      const remark = "failure" in paper ? paper.failure : paper.note;
      if (remark) warn(printable(`${paper.file}: ${remark}`));
      if ("failure" in paper) {
        failure = paper.failure;
        continue;
      }
      first ??= paper;
      seen.push({ file: paper.file, student: paper.student });
      if (!options.gradescope) await write((options.json ? asJson : options.csv ? csvRow : asText)(paper));
    }
  }
  if (!first && !failure) warn("There is no hand-in to mark.");
  if (options.gradescope)
    await write(gradescopeResults(marker.columns, first, sheet.feedback, first ? undefined : failure));
  for (const group of fromOneStudent(seen))
    warn(
      printable(
        `${quote(group[0]?.student ?? "")} handed in ${group.length} files: ${group.map(({ file }) => file).join(", ")}.`,
      ),
    );
  if (failure || !first) process.exitCode = EXIT.unreadable;
}

export function markCommand(): Command {
  return new Command("mark")
    .description("mark the hand-ins for a problem sheet")
    .argument("<sheet>", "the lecturer's Markdown file")
    .argument("<files...>", "hand-ins, or folders or zips of them")
    .addOption(
      new Option("--json", "print one line of JSON for each file and question").conflicts(["csv", "gradescope"]),
    )
    .addOption(new Option("--csv", "print a table, with a row for each file").conflicts("gradescope"))
    .option("--gradescope", "print Gradescope's results.json for one file")
    .option("--student <name>", "take each file to be this student's, whatever name it has")
    .action(mark);
}
