import { useSyncExternalStore } from "react";

const wide = matchMedia("(min-width: 860px) and (min-height: 480px)");
let isWide = wide.matches;

// The width of the paper must not change the layout: that would take the page apart just as it is printed.
const watchers = new Set<() => void>();
wide.addEventListener("change", () => {
  if (!matchMedia("print").matches) isWide = wide.matches;
  for (const notify of watchers) notify();
});

function watchWidth(notify: () => void): () => void {
  watchers.add(notify);
  return () => watchers.delete(notify);
}

/** Whether there is room for two columns. */
export const useIsWide = (): boolean => useSyncExternalStore(watchWidth, () => isWide);
