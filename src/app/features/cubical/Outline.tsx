import { type CSSProperties, type KeyboardEvent, type ReactNode, useEffect, useMemo, useRef } from "react";
import { type Entry, openedAt } from "../../../explain/cubical/outline.ts";
import type { ListedFiring } from "../../../explain/cubical/views.ts";
import { useReply } from "../../state/useReply.ts";

export const titleOf = ({ kind, rule }: Pick<ListedFiring, "kind" | "rule">): string =>
  kind === "force" ? `force: ${rule}` : rule === "stuck" ? `${kind}: stuck` : `${kind} at ${rule}`;

/** Rows on each side of the current one. Showing a row computes its output. */
const REACH = 20;
const MAX_INDENT = 6;

interface OutlineProps {
  readonly outline: readonly Entry[];
  readonly current: Entry;
  readonly onSelect: (serial: number) => void;
}

export function Outline({ outline, current, onSelect }: OutlineProps): ReactNode {
  const { rows, hasMore } = useMemo(() => {
    const opened = openedAt(outline, current);
    const at = opened.indexOf(current);
    return { rows: opened.slice(Math.max(0, at - REACH), at + REACH + 1), hasMore: at + REACH + 1 < opened.length };
  }, [outline, current]);
  const effects = useReply(rows, (engine) => engine.cubicalEffects(rows.map(({ serial }) => serial)));
  const list = useRef<HTMLDivElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the list scrolls to whichever is current
  useEffect(() => {
    const box = list.current;
    const row = box?.querySelector<HTMLElement>("[aria-selected=true]");
    if (!box || !row) return;
    box.scrollTop = row.offsetTop - 2 * row.offsetHeight;
    if (box.contains(document.activeElement)) row.focus({ preventScroll: true });
  }, [rows]);

  function onKeyDown(event: KeyboardEvent): void {
    const at = rows.indexOf(current);
    const [before, after] = [rows[at - 1], rows[at + 1]];
    const targets: Record<string, Entry | undefined> = {
      ArrowUp: before,
      ArrowDown: rows.slice(at + 1).find(({ depth }) => depth <= current.depth) ?? after,
      ArrowLeft: current.parent,
      ArrowRight: after?.parent === current ? after : undefined,
    };
    if (!Object.hasOwn(targets, event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    const target = targets[event.key];
    if (target) onSelect(target.serial);
  }

  const outermost = Math.max(0, current.depth + 1 - MAX_INDENT);
  return (
    <div ref={list} className="outline" role="tree" aria-label="Steps that fired">
      {rows.map((entry, at) => {
        const effect = effects?.get(entry.serial);
        const isOpen = entry.childCount > 0 ? rows[at + 1]?.parent === entry : undefined;
        return (
          <div
            key={entry.serial}
            role="treeitem"
            tabIndex={entry === current ? 0 : -1}
            aria-level={entry.depth + 1}
            aria-selected={entry === current}
            aria-expanded={isOpen}
            style={{ "--depth": Math.min(MAX_INDENT, Math.max(0, entry.depth - outermost)) } as CSSProperties}
            onClick={() => onSelect(entry.serial)}
            onKeyDown={onKeyDown}
          >
            <span className="rule">{titleOf(entry)}</span>
            <code>{effect?.input}</code>
            <span className="to">{effect && "↦"}</span>
            <code>{effect?.output}</code>
          </div>
        );
      })}
      {hasMore && <div aria-hidden="true">…</div>}
    </div>
  );
}
