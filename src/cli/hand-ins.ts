// The files that a call names: by themselves, in folders and in zips.
import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { HAND_IN_TOO_LARGE, MAX_HAND_IN_BYTES } from "../formats/hand-in.ts";
import { entriesOf, isClutter, isZip, MAX_ZIP_BYTES, ZIP_TOO_LARGE } from "../teach/marking/archive.ts";
import type { Entry } from "../teach/marking/papers.ts";

/** A link may lead a folder back into itself. */
const MAX_DEPTH = 8;

export async function* entriesAt(file: string, depth: number = 0): AsyncGenerator<Entry> {
  try {
    const facts = await stat(file);
    const mayBeZip = /\.zip$/i.test(file);
    if (facts.isDirectory() && depth < MAX_DEPTH) {
      for (const name of (await readdir(file)).sort())
        if (!isClutter(name)) yield* entriesAt(join(file, name), depth + 1);
    } else if (!facts.isFile()) yield { file, failure: "This is not an ordinary file." };
    else if (facts.size > (mayBeZip ? MAX_ZIP_BYTES : MAX_HAND_IN_BYTES))
      yield { file, failure: mayBeZip ? ZIP_TOO_LARGE : HAND_IN_TOO_LARGE };
    else {
      const bytes = await readFile(file);
      yield* mayBeZip && isZip(bytes) ? entriesOf(file, bytes) : [{ file, bytes }];
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    yield { file, failure: code === "ENOENT" ? "There is no such file." : message };
  }
}
