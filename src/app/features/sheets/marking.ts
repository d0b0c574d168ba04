// Has the worker mark files, one after another.
import { releaseProxy } from "comlink";
import { HAND_IN_TOO_LARGE, MAX_HAND_IN_BYTES } from "../../../formats/hand-in.ts";
import { MAX_ZIP_BYTES, ZIP_TOO_LARGE } from "../../../teach/marking/archive.ts";
import type { WhatWasSet } from "../../../teach/marking/job.ts";
import type { Column, Paper, Unread } from "../../../teach/marking/papers.ts";
import { ask } from "../../state/connection.ts";
import type { Chosen } from "../../ui/files.ts";

export interface Batch {
  readonly columns: readonly Column[];
  readonly papers: readonly (Paper | Unread)[];
}

export async function* marksFor(set: WhatWasSet, files: readonly Chosen[]): AsyncGenerator<Batch> {
  const job = await ask((engine) => engine.marking(set));
  try {
    const columns = await ask(() => job.columns());
    yield { columns, papers: [] };
    for (const { path, file } of files) {
      const [limit, tooLarge] = /\.zip$/i.test(path)
        ? [MAX_ZIP_BYTES, ZIP_TOO_LARGE]
        : [MAX_HAND_IN_BYTES, HAND_IN_TOO_LARGE];
      const bytes = file.size > limit ? undefined : await file.arrayBuffer().catch(() => undefined);
      if (!bytes) {
        yield {
          columns,
          papers: [{ file: path, failure: file.size > limit ? tooLarge : "It has moved or changed. Choose it again." }],
        };
        continue;
      }
      await ask(() => job.add(path, new Uint8Array(bytes)));
      for (let papers = await ask(() => job.more()); papers.length > 0; papers = await ask(() => job.more()))
        yield { columns, papers };
    }
  } finally {
    job[releaseProxy]();
  }
}
