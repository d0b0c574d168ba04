import type { Pace } from "../explain/pace.ts";

/** Short enough that the next request is heard at once. */
const SLICE_MILLISECONDS = 15;

export const forOneSlice: Pace = (work, slices = () => 1) => {
  const start = performance.now();
  while (!work()) if (performance.now() - start >= slices() * SLICE_MILLISECONDS) return false;
  return true;
};

/** Runs `work` to its end, hearing other requests in between. Gives nothing once it is not wanted. */
export function inSlices<T>(work: Generator<void, T>): Promise<T>;
export function inSlices<T>(work: Generator<void, T>, isWanted: () => boolean): Promise<T | undefined>;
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
