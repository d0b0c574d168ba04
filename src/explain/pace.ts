// Long work is done at the caller's pace: the worker hands in time slices, and the command line waits.

/** Calls `work` until it says that it is done, or `slices` slices of time are up. Tells whether it is done. */
export type Pace = (work: () => boolean, slices?: () => number) => boolean;

export const toTheEnd: Pace = (work) => {
  while (!work());
  return true;
};

/** Runs `work` to its end. Other things may happen wherever it yields. */
export type Finish = <T>(work: Generator<void, T>) => Promise<T>;

export const atOnce: Finish = async (work) => {
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
};
