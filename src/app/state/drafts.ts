// Saved drafts. Each has its own key, and a tab writes only to a draft that it has claimed.
import { readSavedWork, type SavedWork, writeSavedWork } from "../../formats/saved-work.ts";
import type { View } from "../../formats/view.ts";
import { askQuietlyToPersist } from "./persistence.ts";
import { readStored, store, storedKeys } from "./storage.ts";

const PREFIX = "betastep.draft.";

export interface Draft extends SavedWork {
  readonly key: string;
}

/** Drafts that storage would not take. They last until the page closes. */
const unsaved = new Map<string, Draft>();

function readDraft(key: string): Draft[] {
  const work = readSavedWork(readStored("localStorage", key));
  return work ? [{ key, ...work }] : [];
}

/** Newest first. */
export function listDrafts(): Draft[] {
  const stored = storedKeys(PREFIX).flatMap((key) => (unsaved.has(key) ? [] : readDraft(key)));
  return [...stored, ...unsaved.values()].sort((a, b) => b.savedAt - a.savedAt);
}

export function deleteDraft(key: string): void {
  unsaved.delete(key);
  store("localStorage", key, undefined);
}

/** Tells whether storage took it. */
export function saveDraft(key: string, view: View): boolean {
  if (view.program.trim() === "" && view.screen === "playground" && view.cubical.files.length === 0 && !view.course) {
    deleteDraft(key);
    return true;
  }
  const savedAt = Date.now();
  const saved = store("localStorage", key, writeSavedWork({ savedAt, view }));
  askQuietlyToPersist();
  if (saved) unsaved.delete(key);
  else unsaved.set(key, { key, savedAt, view });
  return saved;
}

export function hasUnsaved(): boolean {
  return unsaved.size > 0;
}

export function newDraftKey(): string {
  return PREFIX + Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
}
