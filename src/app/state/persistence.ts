// Asking the browser not to clear our storage, as Safari may after seven days without a visit.
import { create } from "zustand";

/** Whether the browser has agreed. Plain http has no way to ask. */
export const useIsPersistent = create<boolean>(() => false);

let hasAsked = false;

function note(answer: Promise<boolean> | undefined): void {
  answer?.then(useIsPersistent.setState, () => {});
}

export function checkPersistence(): void {
  note(navigator.storage?.persisted?.());
}

/** For when the user has asked to save something, and so can make sense of a question from the browser. */
export function askToPersist(): void {
  hasAsked = true;
  note(navigator.storage?.persist?.());
}

/** For work that is saved unasked. Firefox would interrupt it with a question; the others decide by themselves. */
export function askQuietlyToPersist(): void {
  if (!hasAsked && !navigator.userAgent.includes("Firefox/")) askToPersist();
}
