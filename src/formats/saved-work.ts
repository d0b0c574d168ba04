// A view as the browser stores it, in a draft or under a name. `docs/links.md` describes the format.
import * as v from "valibot";
import { DEFAULT_VIEW, type View, viewSchema } from "./view.ts";

export interface SavedWork {
  readonly savedAt: number;
  readonly view: View;
}

/** If a later version wrote settings that we do not know, the text still opens. */
const textAlone = v.pipe(
  v.object({ program: v.string() }),
  v.transform((text): View => ({ ...DEFAULT_VIEW, ...text })),
);

export const savedWorkFields = { savedAt: v.number(), view: v.union([viewSchema, textAlone]) };

const schema = v.object({ version: v.literal(1), ...savedWorkFields });

export function readSavedWork(stored: unknown): SavedWork | undefined {
  const { success, output } = v.safeParse(schema, stored);
  return success ? { savedAt: output.savedAt, view: output.view } : undefined;
}

export function writeSavedWork({ savedAt, view }: SavedWork): object {
  return { version: 1, savedAt, view };
}
