export function download(name: string, content: Blob | string): void {
  const blob = typeof content === "string" ? new Blob([content], { type: "text/plain;charset=utf-8" }) : content;
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** If the user cancels, `use` is never called. */
export function chooseFiles(
  use: (files: readonly [File, ...File[]]) => void,
  multiple: boolean | "folder" = true,
): void {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    multiple: multiple === true,
    webkitdirectory: multiple === "folder",
  });
  input.addEventListener("change", () => {
    const [first, ...rest] = input.files ?? [];
    if (first) use([first, ...rest]);
  });
  input.click();
}

export async function readFile(file: File, maxBytes: number): Promise<string> {
  if (file.size > maxBytes) throw new Error(`It is larger than ${Math.round(maxBytes / 2 ** 20)} MB.`);
  const { decodeText } = await import("../../formats/decode.ts");
  return decodeText(new Uint8Array(await file.arrayBuffer())).text;
}

/** A name that every system takes. */
export const fileNameFor = (words: string, extension: string): string =>
  `${(words.match(/[\p{L}\p{N}]+/gu) ?? ["sheet"]).join("-").slice(0, 80)}.${extension}`;

/** A file, with its path in the folder that it came in. */
export interface Chosen {
  readonly path: string;
  readonly file: File;
}

export const chosen = (file: File): Chosen => ({ path: file.webkitRelativePath || file.name, file });

/** The files in what was dropped, which may be a folder. */
export async function filesIn(entry: FileSystemEntry): Promise<Chosen[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Chosen[] = [];
  // A folder is read a hundred entries at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return found;
    for (const inner of entries) found.push(...(await filesIn(inner)));
  }
}
