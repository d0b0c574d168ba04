import type { KeyboardEvent, MouseEvent, ReactNode } from "react";
import type { RedexPick } from "../../core/reduce/choices.ts";
import type { FoldKey, Segment } from "../../explain/views.ts";
import { tieAttributes } from "./Pointer.tsx";

interface TermTextProps {
  readonly segments: readonly Segment[];
  readonly onOpen?: (fold: FoldKey) => void;
  /** If given, every redex can be clicked, or reached by Tab. */
  readonly onPick?: (pick: RedexPick) => void;
  /** Folds cannot be opened. */
  readonly inert?: boolean;
}

function Choice({
  pick,
  onPick,
  children,
}: {
  pick: RedexPick;
  onPick: (pick: RedexPick) => void;
  children: ReactNode;
}): ReactNode {
  function onClick(event: MouseEvent): void {
    // A tap on a variable shows its binder, and a drag selects text.
    const isTap = (event.nativeEvent as PointerEvent).pointerType === "touch";
    if (
      (event.target as Element).closest(isTap ? "button, [data-refers]" : "button") ||
      getSelection()?.isCollapsed === false
    )
      return;
    event.stopPropagation();
    onPick(pick);
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Enter" && !event.ctrlKey && !event.metaKey && event.target === event.currentTarget) onPick(pick);
  }
  const label = pick.eta ? "η redex" : "redex";
  return (
    // biome-ignore lint/a11y: redexes nest, which buttons may not
    <span
      className="choice"
      role="group"
      aria-label={`${label}, press Enter to reduce it`}
      title={`Reduce this ${label}`}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: as above
      tabIndex={0}
      onClick={onClick}
      onKeyDown={onKeyDown}
    >
      {children}
    </span>
  );
}

/** Groups nest no deeper than the few hundred nodes of a row. */
function nodeOf(segment: Segment, key: number, props: TermTextProps): ReactNode {
  if ("zone" in segment) {
    const parts = segment.parts.map((part, at) => nodeOf(part, at, props));
    if (!segment.pick || !props.onPick) {
      return (
        <span key={key} className={segment.pick ? undefined : `zone-${segment.zone}`}>
          {parts}
        </span>
      );
    }
    return (
      <Choice key={key} pick={segment.pick} onPick={props.onPick}>
        {parts}
      </Choice>
    );
  }
  const { text, role, target, fold } = segment;
  if (fold !== undefined && !props.inert) {
    return (
      <button
        key={key}
        type="button"
        className="fold"
        aria-label={`${text} (open the folded part)`}
        onClick={() => props.onOpen?.(fold)}
      >
        {text}
      </button>
    );
  }
  const at = props.onPick && segment.at;
  if (role === "plain" && at === undefined) return text;
  return (
    <span key={key} className={target ? `${role} target-${target}` : role} data-at={at} {...tieAttributes(segment)}>
      {text}
    </span>
  );
}

export function TermText(props: TermTextProps): ReactNode {
  return (
    <div className="term" data-term="">
      {props.segments.map((segment, at) => nodeOf(segment, at, props))}
    </div>
  );
}
