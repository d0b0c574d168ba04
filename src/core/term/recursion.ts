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
  type Call = { seed: Seed; children: readonly Seed[]; results: Result[] };
  const open = (seed: Seed): Call => ({ seed, children: expand(seed), results: [] });
  const path: Call[] = [];
  let top = open(root);
  for (;;) {
    if (top.results.length < top.children.length) {
      path.push(top);
      top = open(top.children[top.results.length] as Seed);
      continue;
    }
    const result = combine(top.seed, top.results);
    const parent = path.pop();
    if (!parent) return result;
    parent.results.push(result);
    top = parent;
  }
}

/** Visits the tree that `visit` describes by returning each seed's children, in preorder. */
export function preorder<Seed>(root: Seed, visit: (seed: Seed) => readonly Seed[]): void {
  const waiting = [root];
  while (waiting.length > 0) {
    const children = visit(waiting.pop() as Seed);
    for (let at = children.length - 1; at >= 0; at--) waiting.push(children[at] as Seed);
  }
}
