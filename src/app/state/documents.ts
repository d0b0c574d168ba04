// Which program is on the page: a draft, an example or a link. Editing always goes to a draft.
import { shallow } from "zustand/shallow";
import { SCREENS, type View } from "../../formats/view.ts";
import { FIRST_EXAMPLE } from "../../teach/first-example.ts";
import { claim, isMarkedByOther, release, usesMarks } from "./claims.ts";
import { ask } from "./connection.ts";
import { type Draft, hasUnsaved, listDrafts, newDraftKey, saveDraft } from "./drafts.ts";
import { NOTHING_PICKED } from "./stepper.ts";
import { forget, load, loadSoon, stop } from "./stepping.ts";
import { readStored, store } from "./storage.ts";
import { mainStore, page, update, updateView } from "./store.ts";

const TAB_DRAFT = "betastep.tab";
const SAVE_MILLISECONDS = 300;
const NOT_SAVED =
  "The browser's storage is full or switched off, so your draft will not survive a reload. Share makes a link that keeps it.";

/** The draft that this tab may write to. Without one, the first edit starts a new draft. */
let owned: string | undefined;
let pendingSave: ReturnType<typeof setTimeout> | undefined;
let warned = false;

function startDraft(): string {
  const key = newDraftKey();
  void claim(key);
  store("sessionStorage", TAB_DRAFT, key);
  return key;
}

function save(): void {
  if (!pendingSave) return;
  clearTimeout(pendingSave);
  pendingSave = undefined;
  if (!owned) return;
  if (isMarkedByOther(owned)) owned = startDraft();
  const saved = saveDraft(owned, page().view);
  if (!saved && !warned) update({ notice: NOT_SAVED });
  warned = !saved;
}

function saveSoon(): void {
  pendingSave ??= setTimeout(save, SAVE_MILLISECONDS + page().view.program.length / 2000);
}

/** Tells whether storage now holds all that was typed. */
export function saveNow(): boolean {
  save();
  return !hasUnsaved();
}

function leaveLink(): void {
  if (location.hash) history.replaceState(history.state, "", location.pathname + location.search);
}

function leaveDraft(): void {
  save();
  owned = undefined;
  release();
}

function open(view: View): void {
  leaveDraft();
  forget();
  // The editor counts every line end as one character, and error positions must agree with it.
  update({
    view: { ...view, program: view.program.replace(/\r\n?/g, "\n") },
    opening: page().opening + 1,
    linkError: undefined,
  });
  load();
}

export function openExample(view: View): void {
  leaveLink();
  open(view);
}

export async function openDraft({ key }: Draft): Promise<void> {
  save();
  // Another tab may have changed it since it was listed.
  const draft = listDrafts().find((one) => one.key === key);
  if (!draft) return;
  const wasOwned = owned === key;
  leaveLink();
  open(draft.view);
  store("sessionStorage", TAB_DRAFT, key);
  const { opening } = page();
  if (wasOwned) owned = key;
  const claimed = await claim(key);
  if (claimed && page().opening === opening) owned ??= key;
}

export function currentDrafts(): Draft[] {
  save();
  return listDrafts();
}

export function openLatestDraft(): void {
  const drafts = currentDrafts();
  const draft = drafts.find(({ key }) => key === readStored("sessionStorage", TAB_DRAFT)) ?? drafts[0];
  if (draft) void openDraft(draft);
  else openExample(FIRST_EXAMPLE.view);
}

async function followAddress(): Promise<void> {
  const { hash } = location;
  if (hash.length <= 1) return openLatestDraft();
  try {
    const view = await ask((engine) => engine.decode(hash));
    if (location.hash === hash) open(view);
  } catch (error) {
    if (location.hash === hash) update({ linkError: (error as Error).message });
  }
}

function ownDraft(): void {
  if (owned) return;
  owned = startDraft();
  leaveLink();
  saveSoon();
}

export function edit(program: string): void {
  ownDraft();
  updateView(
    {
      program,
      step: 0,
      transition: null,
      choices: [],
      typing: { ...page().view.typing, position: null },
      ...NOTHING_PICKED,
    },
    { activity: "idle" },
  );
  loadSoon();
}

/** Changes something else that the user typed, which a draft must keep too. */
export function editView(changes: Partial<View>): void {
  ownDraft();
  updateView(changes);
}

type Place = Pick<View, "screen" | "lesson">;

/** Goes to another screen or lesson, in a way that the browser's Back undoes. */
export function visit(changes: Partial<Place>): void {
  const { screen, lesson } = page().view;
  history.replaceState({ screen, lesson }, "");
  history.pushState({ screen, lesson, ...changes }, "");
  stop();
  updateView(changes);
}

function followHistory({ state }: PopStateEvent): void {
  if (SCREENS.includes(state?.screen)) updateView({ screen: state.screen, lesson: String(state.lesson) });
}

export async function linkToView(): Promise<string> {
  const { view } = page();
  return `${location.href.split("#")[0]}#${await ask((engine) => engine.encode(view))}`;
}

export function startUp(): void {
  mainStore.subscribe(({ view }, before) => {
    // Showing a step makes a new view even when it is the same step, and that is no change to save.
    if (owned && !shallow(view, before.view)) saveSoon();
  });
  addEventListener("pagehide", usesMarks ? leaveDraft : save);
  document.addEventListener("visibilitychange", save);
  addEventListener("popstate", followHistory);
  addEventListener("hashchange", followAddress);
  void followAddress();
}
