import { readHomework } from "../../core/syntax/homework.ts";
import { SourceError } from "../../core/syntax/source-error.ts";
import { atOnce, type Finish } from "../../explain/pace.ts";
import { checkAgainst, flawInTerms, type Terms } from "../homework/against.ts";
import type { Marker } from "./papers.ts";

/** A point for each block. Throws a `SourceError` if the file that was set cannot be used. */
export function homeworkMarker(setText: string, terms: Terms, finish: Finish = atOnce): Marker {
  const set = readHomework(setText);
  const flaw = flawInTerms(set, terms);
  if (flaw) throw new SourceError(flaw, { from: 0, to: 0 });
  return {
    columns: set.blocks.map(({ name }) => ({ id: name.name, max: 1 })),
    async mark(file, text) {
      const lines = text.split("\n");
      const marks = (await finish(checkAgainst(set, text, terms))).map(({ name, verdict, line, reason }, at) => ({
        ...{ id: name, max: 1, verdict, points: Number(verdict === "ok"), mistakes: [] },
        feedback: reason ? (verdict === "missing" ? reason : `Line ${line}: ${reason}`) : "Every step holds.",
        program: setText.slice(set.blocks[at]?.syntax.from, set.blocks[at]?.syntax.to),
        answer:
          verdict === "ok" || verdict === "missing"
            ? ""
            : lines
                .slice(Math.max(line - 2, 0), line)
                .join("\n")
                .slice(0, 1000),
      }));
      return { file, student: "", marks };
    },
  };
}
