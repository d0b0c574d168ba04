const closed = new Set<NodeJS.WriteStream>();

// A reader that has seen enough, such as `head`, says nothing of the input. The command goes on to its own exit status.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
    closed.add(stream);
  });
}

/** Whether anyone still reads the output. Work that only prints should stop when nobody does. */
export function hasReader(): boolean {
  return !closed.has(process.stdout);
}

/** Waits for a slow reader, so that a long trace does not pile up in memory. */
export async function write(text: string): Promise<void> {
  if (!hasReader() || process.stdout.write(text)) return;
  await new Promise<void>((resolve) => {
    function done(): void {
      process.stdout.off("drain", done).off("error", done);
      resolve();
    }
    process.stdout.on("drain", done).on("error", done);
  });
}

export function warn(message: string): void {
  if (!closed.has(process.stderr)) process.stderr.write(`${message}\n`);
}
