// Divides a Markdown file into front matter, fenced blocks and the prose between them, each with its line.

export interface Stretch {
  /** The line of its text's first, from 1. */
  readonly line: number;
  readonly text: string;
}

export interface Fenced extends Stretch {
  readonly language: string;
  /** How many characters were taken from the start of each line. */
  readonly indent: number;
  readonly isClosed: boolean;
}

const OPENING = /^(\s*)(`{3,}|~{3,})\s*\{?\.?([\w-]*)[^`]*$/;

export function blocksOf(text: string): { front?: Stretch; blocks: (Stretch | Fenced)[] } {
  const lines = text.split("\n");
  const stretch = (from: number, to: number): Stretch => ({ line: from + 1, text: lines.slice(from, to).join("\n") });
  function indexAfter(from: number, test: (line: string) => boolean): number {
    let at = from;
    while (at < lines.length && !test(lines[at] as string)) at++;
    return at;
  }
  const first = indexAfter(0, (line) => line.trim() !== "");
  const last =
    lines[first]?.trim() === "---" ? indexAfter(first + 1, (line) => /^(?:---|\.\.\.|```.*)\s*$/.test(line)) : Infinity;
  const front = /^[-.]/.test(lines[last] ?? "") ? stretch(first + 1, last) : undefined;

  const blocks: (Stretch | Fenced)[] = [];
  for (let from = front ? last + 1 : 0; from < lines.length; ) {
    const open = indexAfter(from, (line) => OPENING.test(line.slice(0, 200)));
    if (open > from) blocks.push(stretch(from, open));
    const [, margin = "", fence, language = ""] = OPENING.exec(lines[open]?.slice(0, 200) ?? "") ?? [];
    if (!fence) break;
    const close = indexAfter(open + 1, (line) => line.trim().startsWith(fence) && /^(?:`+|~+)$/.test(line.trim()));
    const inside = stretch(open + 1, close).text.replace(new RegExp(`^[ \\t]{0,${margin.length}}`, "gm"), "");
    blocks.push({
      line: open + 2,
      text: inside,
      language: language.toLowerCase(),
      indent: margin.length,
      isClosed: close < lines.length,
    });
    from = close + 1;
  }
  return { front, blocks };
}
