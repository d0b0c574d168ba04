// Reads what can be read of a `.lc` file: a definition or a block that has an error is blanked, and the rest is read again.
import { type Homework, readHomework } from "../../core/syntax/homework.ts";
import { SourceError, type Span } from "../../core/syntax/source-error.ts";

/** Characters that may be read again. After that, all that follows an error is given up. */
const MAX_REREAD = 5_000_000;

interface Item extends Span {
  readonly name: string;
  readonly isBlock: boolean;
}

export interface Salvaged {
  readonly text: string;
  readonly homework: Homework;
  readonly broken: readonly (Item & { readonly error: SourceError })[];
}

const blank = (text: string): string => text.replace(/[^\r\n]/g, " ");

function itemsIn(text: string): Item[] {
  const closed = text.lastIndexOf("-}") + 2;
  const code =
    text.slice(0, closed).replace(/--.*|\{-[\s\S]*?-\}/g, blank) + text.slice(closed).replace(/--.*/g, blank);
  const starts = [...code.matchAll(/(?<![\p{L}\p{N}_#'])(let|eval|conf)(?![\p{L}\p{N}_#'])[ \t]*([\p{L}\p{N}_#']*)/gu)];
  const before = { from: 0, to: starts[0]?.index ?? text.length, name: "", isBlock: false };
  return [
    before,
    ...starts.map(({ index, 1: word, 2: name = "" }, at) => ({
      from: index,
      to: starts[at + 1]?.index ?? text.length,
      name,
      isBlock: word !== "let",
    })),
  ];
}

export function* salvage(text: string): Generator<void, Salvaged> {
  const items = itemsIn(text);
  const broken: (Item & { error: SourceError })[] = [];
  for (let [rest, read] = [text, 0]; ; read += text.length) {
    try {
      return { text, homework: readHomework(rest), broken };
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      // What is unfinished is found out at the start of the next.
      const at = Math.max(
        items.findLastIndex(({ from }) => from < error.from),
        0,
      );
      const lost = items.splice(at, read > MAX_REREAD ? Infinity : 1);
      const [from, to] = [lost[0]?.from ?? 0, lost.at(-1)?.to ?? text.length];
      for (const item of lost) broken.push({ ...item, error });
      rest = rest.slice(0, from) + blank(rest.slice(from, to)) + rest.slice(to);
      yield;
    }
  }
}
