// A derivation as an answer: a line for each judgement, `Rule: judgement`, with its premises indented below it.
// Hand-ins hold this text, so how it is read must not change.

export interface Line {
  readonly depth: number;
  /** Empty until one is chosen. */
  readonly rule: string;
  readonly judgement: string;
}

export function linesOf(text: string): Line[] {
  const indents: number[] = [];
  return text
    .split("\n")
    .filter((line) => line.trim() !== "")
    .map((line) => {
      const [head = "", indent = "", rule = ""] = /^(\s*)(?:([\p{L}\d-]*): ?)?/u.exec(line) ?? [];
      while ((indents.at(-1) ?? -1) >= indent.length) indents.pop();
      return { depth: indents.push(indent.length) - 1, rule, judgement: line.slice(head.length) };
    });
}

export const textOfLines = (lines: readonly Line[]): string =>
  lines.map(({ depth, rule, judgement }) => `${"  ".repeat(depth)}${rule}: ${judgement}`).join("\n");

/** The line after the last of those that stand on line `at`. */
export function endOf(lines: readonly Line[], at: number): number {
  const end = lines.findIndex(({ depth }, other) => other > at && depth <= (lines[at] as Line).depth);
  return end < 0 ? lines.length : end;
}

export function premisesOf(lines: readonly Line[], at: number): number[] {
  const end = endOf(lines, at);
  return [...lines.keys()].filter(
    (other) => other > at && other < end && lines[other]?.depth === (lines[at] as Line).depth + 1,
  );
}
