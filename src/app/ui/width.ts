import { useSyncExternalStore } from "react";

const wide = matchMedia("(min-width: 860px) and (min-height: 480px)");

function watchWidth(notify: () => void): () => void {
  wide.addEventListener("change", notify);
  return () => wide.removeEventListener("change", notify);
}

/** Whether there is room for two columns. */
export const useIsWide = (): boolean => useSyncExternalStore(watchWidth, () => wide.matches);
