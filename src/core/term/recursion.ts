// Recursion that keeps its frames on the heap, so that depth is no concern.

/** A recursive computation. It makes a recursive call by yielding it, and is sent the result. */
export interface Recursion<T> extends Generator<Recursion<T>, T, T> {}

export function trampoline<T>(root: Recursion<T>): T {
  const calls: Recursion<T>[] = [root];
  let result = undefined as T;
  for (let call = calls.at(-1); call; call = calls.at(-1)) {
    const next = call.next(result);
    if (next.done) {
      result = next.value;
      calls.pop();
    } else {
      calls.push(next.value);
    }
  }
  return result;
}

/** Folds the tree that `expand` describes. `expand` runs in preorder and `combine` in postorder. */
export function fold<Seed, Result>(
  root: Seed,
  expand: (seed: Seed) => readonly Seed[],
  combine: (seed: Seed, results: Result[]) => Result,
): Result {
  // Stacks side by side, so that a level of depth costs four words and no object.
  const seeds = [root];
  const children = [expand(root)];
  const finished = [0];
  const results: Result[] = [];
  for (let top = 0; top >= 0; ) {
    const own = children[top] as readonly Seed[];
    const count = finished[top] as number;
    if (count < own.length) {
      finished[top++] = count + 1;
      seeds[top] = own[count] as Seed;
      children[top] = expand(own[count] as Seed);
      finished[top] = 0;
    } else {
      const parts = new Array<Result>(count);
      for (let at = count - 1; at >= 0; at--) parts[at] = results.pop() as Result;
      results.push(combine(seeds[top--] as Seed, parts));
    }
  }
  return results[0] as Result;
}

/** Visits the tree that `visit` describes by returning each seed's children, in preorder. */
export function preorder<Seed>(root: Seed, visit: (seed: Seed) => readonly Seed[]): void {
  const waiting = [root];
  while (waiting.length > 0) {
    const children = visit(waiting.pop() as Seed);
    for (let at = children.length - 1; at >= 0; at--) waiting.push(children[at] as Seed);
  }
}
