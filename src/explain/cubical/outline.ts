// The recorded steps as an outline: each stands under the step whose rule asked for it.
import type { ListedFiring } from "./views.ts";

export interface Entry extends ListedFiring {
  readonly depth: number;
  readonly parent: Entry | undefined;
  readonly childCount: number;
}

/** In reading order. Evaluation is lazy, so that is not always the order in which the steps fired. */
export function outlineOf(firings: readonly ListedFiring[]): Entry[] {
  const children = new Map<number | undefined, ListedFiring[]>();
  for (const firing of firings) {
    if (!children.get(firing.cause)?.push(firing)) children.set(firing.cause, [firing]);
  }
  const under = (parent: Entry | undefined): Entry[] =>
    (children.get(parent?.serial) ?? [])
      .map((firing) => ({
        ...firing,
        parent,
        depth: parent ? parent.depth + 1 : 0,
        childCount: children.get(firing.serial)?.length ?? 0,
      }))
      .reverse();
  const outline: Entry[] = [];
  const waiting = under(undefined);
  for (let entry = waiting.pop(); entry; entry = waiting.pop()) {
    outline.push(entry);
    waiting.push(...under(entry));
  }
  return outline;
}

const SHOWN_WHOLE = 12;

/** A short outline whole. Of a long one, the way down to `current`, with what stands beside it and right under it. */
export function openedAt(outline: readonly Entry[], current: Entry): readonly Entry[] {
  if (outline.length <= SHOWN_WHOLE) return outline;
  const open = new Set<Entry | undefined>([undefined]);
  for (let entry: Entry | undefined = current; entry; entry = entry.parent) open.add(entry);
  return outline.filter(({ parent }) => open.has(parent));
}
