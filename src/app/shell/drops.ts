import { inBackground } from "../state/background.ts";

/** What handles files is loaded when the first one comes. */
export const programFiles = (): Promise<typeof import("./program-files.ts")> => import("./program-files.ts");

export function openFiles(files: readonly File[], folders: readonly FileSystemEntry[] = []): void {
  void inBackground(programFiles().then((loaded) => loaded.openFiles(files, folders)));
}

export function acceptDrops(): void {
  const hasFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes("Files") === true;
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  // This goes before the editor, which would paste the file in and guess at its encoding.
  addEventListener(
    "drop",
    (event) => {
      const files = [...(event.dataTransfer?.files ?? [])];
      if (files.length === 0) return;
      event.preventDefault();
      event.stopPropagation();
      const folders = [...(event.dataTransfer?.items ?? [])]
        .flatMap((item) => item.webkitGetAsEntry() ?? [])
        .filter(({ isDirectory }) => isDirectory);
      openFiles(
        files.filter(({ name }) => !folders.some((folder) => folder.name === name)),
        folders,
      );
    },
    { capture: true },
  );
}
