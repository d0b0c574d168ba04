export function download(name: string, content: Blob | string): void {
  const blob = typeof content === "string" ? new Blob([content], { type: "text/plain;charset=utf-8" }) : content;
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** If the user cancels, `use` is never called. */
export function chooseFiles(use: (files: readonly [File, ...File[]]) => void, multiple: boolean = true): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple });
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
