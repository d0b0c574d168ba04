// Programs saved by name, and the file that carries them all. `docs/links.md` has the formats.
import * as v from "valibot";
import { DEFAULT_VIEW, type View } from "../../../formats/view.ts";
import { storedViewSchema } from "../../../formats/view-schema.ts";
import { readStored, store, storedKeys } from "../../state/storage.ts";

const PREFIX = "betastep.saved.";
const FORMAT = "betastep-programs";
export const MAX_NAME = 100;

export interface Saved {
  readonly name: string;
  readonly savedAt: number;
  readonly view: View;
}

const fields = { savedAt: v.number(), view: storedViewSchema };
const itemSchema = v.object({ version: v.literal(1), ...fields });
const headSchema = v.object({ format: v.literal(FORMAT), version: v.number() });
const fileSchema = v.object({ programs: v.array(v.object({ name: v.pipe(v.string(), v.nonEmpty()), ...fields })) });

export function listSaved(): Saved[] {
  return storedKeys(PREFIX)
    .flatMap((key) => {
      const item = v.safeParse(itemSchema, readStored("localStorage", key));
      return item.success
        ? [
            {
              name: key.slice(PREFIX.length),
              savedAt: item.output.savedAt,
              view: { ...DEFAULT_VIEW, ...item.output.view },
            },
          ]
        : [];
    })
    .sort((a, b) => a.name.localeCompare(b.name));
}

/** Throws if storage will not take it. */
export function keep({ name, savedAt, view }: Saved): void {
  if (!store("localStorage", PREFIX + name, { version: 1, savedAt, view })) {
    throw new Error(`“${name}” could not be saved: the browser's storage is full or switched off.`);
  }
}

export function discard(name: string): void {
  store("localStorage", PREFIX + name, undefined);
}

export function exportAll(): string {
  return `${JSON.stringify({ format: FORMAT, version: 1, programs: listSaved() }, null, 1)}\n`;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Adds the programs of a file, and gives how many were new. One whose name is taken gets a number. */
export function importAll(text: string): number {
  const json = parseJson(text);
  const head = v.safeParse(headSchema, json);
  if (!head.success) throw new Error("This is not a file of Betastep programs, or it was cut short.");
  if (head.output.version > 1) throw new Error("This file was made by a newer version of Betastep.");
  const file = v.safeParse(fileSchema, json);
  if (!file.success) throw new Error("This file is damaged, so nothing was imported.");

  const taken = new Map(listSaved().map(({ name, view }) => [name, JSON.stringify(view)]));
  let added = 0;
  for (const { name: wanted, savedAt, view: stored } of file.output.programs) {
    const view = { ...DEFAULT_VIEW, ...stored };
    let name = wanted;
    for (let count = 2; taken.has(name) && taken.get(name) !== JSON.stringify(view); count++)
      name = `${wanted} (${count})`;
    if (taken.has(name)) continue;
    keep({ name, savedAt, view });
    taken.set(name, JSON.stringify(view));
    added++;
  }
  return added;
}
