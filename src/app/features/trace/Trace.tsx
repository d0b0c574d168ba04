import { useVirtualizer } from "@tanstack/react-virtual";
import { type MouseEvent, memo, type ReactNode, useCallback, useLayoutEffect, useRef, useState } from "react";
import { formatCount } from "../../../core/limits.ts";
import type { FoldKey, Row } from "../../../explain/views.ts";
import { reduceAt } from "../../state/steering.ts";
import { goTo } from "../../state/stepping.ts";
import { usePage } from "../../state/store.ts";
import { Prose } from "../../ui/Prose.tsx";
import { TermText } from "../../ui/TermText.tsx";
import { useRows } from "./useRows.ts";

/** Browsers cap an element's height, so the list holds this many steps around the current one. */
const WINDOW = 2000;
const ROW_HEIGHT = 44;

interface RowProps {
  readonly step: number;
  readonly row: Row | undefined;
  readonly isCurrent: boolean;
  readonly onOpen: (step: number, fold: FoldKey) => void;
}

const TraceRow = memo(
  ({ step, row, isCurrent, onOpen }: RowProps): ReactNode => (
    <>
      {isCurrent && row?.sentence && (
        <p className="sentence">
          <Prose text={row.sentence} />
        </p>
      )}
      <button
        type="button"
        className="number"
        aria-label={`Go to row ${step}`}
        tabIndex={-1}
        onClick={() => goTo(step)}
      >
        {formatCount(step)}
      </button>
      <span className="rule">{row?.rule}</span>
      {row ? (
        <TermText
          segments={row.segments}
          onOpen={(fold) => onOpen(step, fold)}
          onPick={isCurrent ? reduceAt : undefined}
        />
      ) : (
        <div className="term">&nbsp;</div>
      )}
    </>
  ),
);

function onRowClick({ target }: MouseEvent, step: number): void {
  const isSelecting = getSelection()?.isCollapsed === false && getSelection()?.containsNode(target as Node, true);
  if (!(target as Element).closest("button") && !isSelecting) goTo(step);
}

function Rows({ current }: { current: number }): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const furthest = usePage((state) => state.furthest);
  const [first, setFirst] = useState(0);
  if (current < first || current >= first + WINDOW) setFirst(Math.max(0, current - WINDOW / 2));
  const last = Math.max(first, Math.min(furthest, first + WINDOW - 1));

  const list = useVirtualizer({
    count: last - first + 1,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    getItemKey: useCallback((index: number) => first + index, [first]),
    overscan: 2,
    useFlushSync: false,
  });
  const items = list.getVirtualItems();
  const { rowAt, open } = useRows(first + (items[0]?.index ?? 0), first + (items.at(-1)?.index ?? 0));

  // Rows change height as they arrive, so the current one is kept in view until the user scrolls.
  const following = useRef(true);
  const shown = useRef(current);
  const height = list.getTotalSize();
  // biome-ignore lint/correctness/useExhaustiveDependencies: a change of height moves the current row
  useLayoutEffect(() => {
    if (shown.current !== current) following.current = true;
    shown.current = current;
    if (following.current) list.scrollToIndex(current - first);
  }, [current, first, height, list]);
  const letGo = (): void => {
    following.current = false;
  };

  return (
    <>
      {first > 0 && (
        <button type="button" className="more" onClick={() => goTo(first - 1)}>
          Rows before {formatCount(first)}
        </button>
      )}
      {/* biome-ignore lint/a11y: a scrolling area needs the focus, and these handlers only notice scrolling */}
      <div ref={scroller} className="rows" tabIndex={0} onWheel={letGo} onPointerDown={letGo} onKeyDown={letGo}>
        <ol style={{ height, ["--digits" as string]: formatCount(last).length }}>
          {items.map(({ key, index, start }) => {
            const step = first + index;
            return (
              // biome-ignore lint/a11y/useKeyWithClickEvents: the arrow keys move between rows
              <li
                key={key}
                ref={list.measureElement}
                data-index={index}
                className={step > current ? "row later" : "row"}
                aria-current={step === current ? "step" : undefined}
                style={{ transform: `translateY(${start}px)` }}
                onClick={(event) => onRowClick(event, step)}
              >
                <TraceRow step={step} row={rowAt(step)} isCurrent={step === current} onOpen={open} />
              </li>
            );
          })}
        </ol>
      </div>
      {last < furthest && (
        <button type="button" className="more" onClick={() => goTo(last + 1)}>
          Rows after {formatCount(last)}
        </button>
      )}
    </>
  );
}

export function Trace(): ReactNode {
  const current = usePage(({ moment, furthest }) => moment && Math.min(moment.step, furthest));
  const isStale = usePage(({ problem }) => problem !== undefined);
  return (
    <section className={isStale ? "trace stale" : "trace"} aria-label="Trace">
      {isStale && current !== undefined && (
        <p className="stale-note">Stale: this is the last program that could be read.</p>
      )}
      {current === undefined ? (
        <p className="empty">{isStale ? "The trace appears once the program can be read." : ""}</p>
      ) : (
        <Rows current={current} />
      )}
      <ul className="legend" aria-label="Marks in the trace">
        <li>
          <span className="zone-redex">next redex</span>
        </li>
        <li>
          <span className="zone-argument">its argument</span>
        </li>
        <li>
          <span className="target-argument">where it goes</span>
        </li>
        <li>
          <span className="zone-new-argument">just substituted</span>
        </li>
        <li className="when-roomy">Click any redex to reduce it.</li>
      </ul>
    </section>
  );
}
