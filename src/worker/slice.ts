/** Short enough that the next request is heard at once. */
export const SLICE_MILLISECONDS = 15;

/** Calls `work` until it says that it is done, or the time is up. Tells whether it is done. */
export function forOneSlice(work: () => boolean, milliseconds: () => number = () => SLICE_MILLISECONDS): boolean {
  const start = performance.now();
  while (!work()) if (performance.now() - start >= milliseconds()) return false;
  return true;
}

/** Runs `work` to its end, hearing other requests in between. Gives nothing once it is not wanted. */
export async function inSlices<T>(
  work: Generator<void, T>,
  isWanted: () => boolean = () => true,
): Promise<T | undefined> {
  let result: T | undefined;
  const advance = (): boolean => {
    const step = work.next();
    if (step.done) result = step.value;
    return step.done === true;
  };
  while (isWanted() && !forOneSlice(advance)) await new Promise((resume) => setTimeout(resume));
  return result;
}
