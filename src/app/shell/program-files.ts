// Opening and saving a program as a file.

import { LIMITS } from "../../core/limits.ts";
import { notationOfFile } from "../../core/syntax/notation.ts";
import { NEW_VIEW } from "../../formats/view.ts";
import { ask } from "../state/connection.ts";
import { editView, openExample } from "../state/documents.ts";
import { page, update } from "../state/store.ts";
import { download, readFile } from "../ui/files.ts";

let fileName = "program.lam";

/** The file becomes a new draft, so what was on the page is kept. */
async function openFile(file: File): Promise<void> {
  try {
    const program = await readFile(file, LIMITS.programBytes);
    const from = notationOfFile(file.name) ?? "auto";
    const detected = from === "auto" || (await ask((engine) => engine.notationOf(program))) === from;
    // Where detection agrees with the extension, the text can be replaced by any other.
    openExample({ ...NEW_VIEW, program, from: detected ? "auto" : from });
    editView({ step: 0 });
    update({ notice: undefined });
    fileName = file.name;
  } catch (error) {
    update({ notice: `${file.name} cannot be opened. ${(error as Error).message}` });
  }
}

/** Cubical files open together, since they import each other. Of any others, the first opens. */
export async function openFiles(files: readonly File[]): Promise<void> {
  const cubical = files.filter(({ name }) => /\.cctt$/i.test(name));
  if (cubical.length > 0) await (await import("../features/cubical/state.ts")).openFiles(cubical);
  else if (files[0]) await openFile(files[0]);
}

export function saveFile(): void {
  const { view, loaded } = page();
  const file = view.screen === "cubical" ? view.cubical.files[view.cubical.open] : undefined;
  if (file) download(file.name.split("/").at(-1) as string, file.text);
  // Other checkers of homework know no λ.
  else if (loaded?.notation === "lc") download(fileName.replace(/\.lam$/, ".lc"), view.program.replaceAll("λ", "\\"));
  else download(fileName, view.program);
}
