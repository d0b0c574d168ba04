import type { ReactNode } from "react";
import type { FoldKey, Segment } from "../../worker/views.ts";
import { tieAttributes } from "../chrome/Pointer.tsx";

interface TermTextProps {
  readonly segments: readonly Segment[];
  readonly onOpen?: (fold: FoldKey) => void;
}

/** Groups nest only as deep as there are kinds of mark, so this recursion is shallow. */
function nodeOf(segment: Segment, key: number, onOpen: TermTextProps["onOpen"]): ReactNode {
  if ("zone" in segment) {
    return (
      <span key={key} className={`zone-${segment.zone}`}>
        {segment.parts.map((part, at) => nodeOf(part, at, onOpen))}
      </span>
    );
  }
  const { text, role, target, fold } = segment;
  if (fold !== undefined) {
    return (
      <button
        key={key}
        type="button"
        className="fold"
        aria-label={`${text} (open the folded part)`}
        onClick={() => onOpen?.(fold)}
      >
        {text}
      </button>
    );
  }
  if (role === "plain") return text;
  return (
    <span key={key} className={target ? `${role} target-${target}` : role} {...tieAttributes(segment)}>
      {text}
    </span>
  );
}

export function TermText({ segments, onOpen }: TermTextProps): ReactNode {
  return (
    <div className="term" data-term="">
      {segments.map((segment, at) => nodeOf(segment, at, onOpen))}
    </div>
  );
}
