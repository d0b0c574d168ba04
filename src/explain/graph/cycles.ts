import { type Recursion, trampoline } from "../../core/term/recursion.ts";

/**
 * Numbers the strongly connected components of a graph reachable from node 0, by Tarjan's
 * algorithm. An edge never leads to a higher number.
 */
export function componentsOf(next: readonly (readonly number[])[]): number[] {
  const component = next.map(() => -1);
  const order = next.map(() => -1);
  const open: number[] = [];
  let [visited, found] = [0, 0];

  /** Gives the earliest node that is still open and can be reached from here. */
  function* visit(node: number): Recursion<number> {
    let low = visited++;
    order[node] = low;
    open.push(node);
    for (const target of next[node] ?? []) {
      if (order[target] === -1) low = Math.min(low, yield visit(target));
      else if (component[target] === -1) low = Math.min(low, order[target] as number);
    }
    if (low === order[node]) {
      for (const member of open.splice(open.lastIndexOf(node))) component[member] = found;
      found++;
    }
    return low;
  }

  trampoline(visit(0));
  return component;
}

/** A row for each node, so that every edge leads down unless it lies on a cycle. */
export function layersOf(next: readonly (readonly number[])[], component: readonly number[]): number[] {
  const layers = next.map(() => 0);
  const isLater = (a: number, b: number): number => (component[b] as number) - (component[a] as number) || a - b;
  for (const node of [...next.keys()].sort(isLater)) {
    for (const target of next[node] ?? []) {
      if (isLater(target, node) > 0) layers[target] = Math.max(layers[target] as number, (layers[node] as number) + 1);
    }
  }
  return layers;
}
