/** Short enough that the next request is heard at once. */
export const SLICE_MILLISECONDS = 15;

/** Calls `work` until it says that it is done, or the time is up. Tells whether it is done. */
export function forOneSlice(work: () => boolean, milliseconds: () => number = () => SLICE_MILLISECONDS): boolean {
  const start = performance.now();
  while (!work()) if (performance.now() - start >= milliseconds()) return false;
  return true;
}
