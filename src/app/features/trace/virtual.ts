// A long trace has only the rows that are in view. The first screen does without this library.
import { useVirtualizer } from "@tanstack/react-virtual";
import type { Placing, Wanted } from "./placing.ts";

const ROW_HEIGHT = 38;

export function useRowsInView({ count, pane, keyAt }: Wanted): Placing {
  const list = useVirtualizer({
    count,
    getScrollElement: () => pane.current,
    estimateSize: () => ROW_HEIGHT,
    getItemKey: keyAt,
    overscan: 2,
    useFlushSync: false,
  });
  return {
    items: list.getVirtualItems(),
    height: list.getTotalSize(),
    measure: list.measureElement,
    scrollTo: list.scrollToIndex,
  };
}
