import { getHeapStatistics } from "node:v8";

/** Half the heap is left for reading the term back, and for garbage. */
export function outOfMemory(): string | undefined {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used > limit / 2
    ? `Stopped because the term takes more than ${Math.round(limit / 2 ** 21)} MB of memory.`
    : undefined;
}
