import {
  Fragment,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  type RefObject,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import type { RedexPick } from "../../core/reduce/choices.ts";
import type { FoldKey, Segment, Text } from "../../explain/views.ts";
import { tieAttributes } from "./Pointer.tsx";
import { type Room, settingAt, settingIn, textsIn } from "./term-lines.ts";

interface TermTextProps {
  readonly segments: readonly Segment[];
  readonly onOpen?: (fold: FoldKey, opens: boolean) => void;
  /** If given, every redex can be clicked, or reached by Tab. */
  readonly onPick?: (pick: RedexPick) => void;
  /** If the picks are answers and not steps: what each is called, and whether it is chosen. */
  readonly describePick?: (pick: RedexPick) => { label: string; isPicked: boolean };
  /** Folds cannot be opened. */
  readonly inert?: boolean;
  /** The term is set smaller if its parent would not fit in this pane. */
  readonly pane?: RefObject<HTMLElement | null>;
  /** Lines break at this width, and not at the element's own. */
  readonly columns?: number;
  /** If it takes more lines than this, it is set as running text and cut short. */
  readonly maxLines?: number;
}

const BRACKET_COLOURS = 4;
/** Keeps the ties between brackets apart from those of variables. */
const FIRST_BRACKET = 1e6;

/** What is carried along a term's text, from left to right. */
interface Writing extends TermTextProps {
  readonly breaks: ReadonlyMap<Text, number>;
  readonly openBrackets: number[];
  brackets: number;
  /** The characters that may yet come into view. What follows them is written as plain text. */
  visible: number;
}

function Choice({
  pick,
  onPick,
  described,
  children,
}: {
  pick: RedexPick;
  described?: { label: string; isPicked: boolean };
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
      className={described?.isPicked ? "choice picked" : "choice"}
      role="group"
      aria-label={described?.label ?? `${label}, press Enter to reduce it`}
      title={described ? undefined : `Reduce this ${label}`}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: as above
      tabIndex={0}
      onClick={onClick}
      onKeyDown={onKeyDown}
    >
      {children}
    </span>
  );
}

function nodesOf(segments: readonly Segment[], writing: Writing): ReactNode[] {
  const nodes: ReactNode[] = [];
  for (const [at, segment] of segments.entries()) {
    if (writing.visible <= 0)
      return [
        ...nodes,
        textsIn(segments.slice(at))
          .map(({ text }) => text)
          .join(""),
      ];
    nodes.push(nodeOf(segment, at, writing));
  }
  return nodes;
}

/** Groups nest no deeper than the few hundred nodes of a row. */
function nodeOf(segment: Segment, key: number, props: Writing): ReactNode {
  if ("zone" in segment) {
    const parts = nodesOf(segment.parts, props);
    if (!segment.pick || !props.onPick) {
      return (
        <span key={key} className={segment.pick ? undefined : `zone-${segment.zone}`}>
          {parts}
        </span>
      );
    }
    return (
      <Choice key={key} pick={segment.pick} onPick={props.onPick} described={props.describePick?.(segment.pick)}>
        {parts}
      </Choice>
    );
  }
  props.visible -= segment.text.length;
  const indent = props.breaks.get(segment);
  if (indent === undefined) return textOf(segment, key, props);
  const isBefore = segment.gap?.side === "before";
  const text = textOf({ ...segment, text: isBefore ? segment.text.trimStart() : segment.text.trimEnd() }, 0, props);
  return (
    <Fragment key={key}>
      {!isBefore && text}
      {"\n"}
      <span className="indent">{" ".repeat(indent)}</span>
      {isBefore && text}
    </Fragment>
  );
}

/** Brackets take their colour from their depth, and pointing at one rings the other. */
function bracketed(text: string, writing: Writing): ReactNode {
  const { openBrackets } = writing;
  return text.split(/([()])/).map((part) => {
    if (part !== "(" && part !== ")") return part;
    const id = part === "(" ? FIRST_BRACKET + writing.brackets++ : openBrackets.pop();
    const className = `bracket depth-${openBrackets.length % BRACKET_COLOURS}`;
    if (part === "(") openBrackets.push(id as number);
    return (
      <span
        key={part + id}
        className={className}
        {...tieAttributes(part === "(" ? { binds: [id as number] } : { refers: id })}
      >
        {part}
      </span>
    );
  });
}

const FOLD_HINTS: Partial<Record<Text["role"], string>> = { definition: "write it out", tag: "write it by name again" };

function textOf(segment: Text, key: number, writing: Writing): ReactNode {
  const { text, role, target, fold } = segment;
  const { inert, onOpen, onPick } = writing;
  const at = onPick && segment.at;
  if (fold !== undefined && !inert) {
    const hint = FOLD_HINTS[role] ?? "open the folded part";
    return (
      <button
        key={key}
        type="button"
        className={role}
        title={hint}
        aria-label={`${text} (${hint})`}
        tabIndex={onPick || role === "fold" ? undefined : -1}
        data-at={at}
        onClick={() => onOpen?.(fold, role !== "tag")}
      >
        {text}
      </button>
    );
  }
  const content = role === "plain" && /[()]/.test(text) ? bracketed(text, writing) : text;
  if (role === "plain" && at === undefined) return <Fragment key={key}>{content}</Fragment>;
  return (
    <span key={key} className={target ? `${role} target-${target}` : role} data-at={at} {...tieAttributes(segment)}>
      {content}
    </span>
  );
}

function roomFor(term: HTMLElement, pane: HTMLElement | null | undefined): Room {
  const around = (term.parentElement?.offsetHeight ?? 0) - term.offsetHeight;
  const { fontSize, paddingLeft } = getComputedStyle(term);
  return {
    width: term.clientWidth - Number.parseFloat(paddingLeft),
    height: pane ? pane.clientHeight - around : Infinity,
    fontSize: Number.parseFloat(fontSize),
  };
}

/** Sizes are rounded, so one that wavers by a pixel has not changed. */
const isSameRoom = (a: Room, b: Room): boolean =>
  a.width === b.width && a.fontSize === b.fontSize && !(Math.abs(a.height - b.height) > 2);

/** The room of the last term in each pane, and of the last that may be cut. The next is likely to have the same, and then is set only once. */
const lastRooms = new WeakMap<object, Room>();
const CUT_TERMS = {};

export function TermText(props: TermTextProps): ReactNode {
  const { segments, pane, columns, maxLines = Infinity } = props;
  const element = useRef<HTMLDivElement>(null);
  const among = pane ?? (props.maxLines ? CUT_TERMS : undefined);
  const [room, setRoom] = useState(among && lastRooms.get(among));
  // biome-ignore lint/correctness/useExhaustiveDependencies: what stands around another term may take other room
  useLayoutEffect(() => {
    const term = element.current as HTMLElement;
    if (columns) return;
    function measure(): void {
      const now = roomFor(term, pane?.current);
      if (among && now.width > 0) lastRooms.set(among, now);
      setRoom((before) => (now.width <= 0 || (before && isSameRoom(before, now)) ? before : now));
    }
    measure();
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    for (const watched of [term, pane?.current]) if (watched) observer.observe(watched);
    return () => observer.disconnect();
  }, [segments, pane, columns]);

  const setting = useMemo(
    () => (room ? settingIn(segments, room) : settingAt(segments, columns ?? Infinity)),
    [segments, room, columns],
  );
  const { breaks, lines, scale } = setting;
  const isCut = lines > maxLines;
  const visible = isCut ? Math.ceil((maxLines * setting.columns) / 100 + 0.5) * 100 : Infinity;
  // biome-ignore lint/correctness/useExhaustiveDependencies: the breaks follow from the columns
  const nodes = useMemo(
    () => nodesOf(segments, { ...props, breaks: isCut ? new Map() : breaks, openBrackets: [], brackets: 0, visible }),
    [props, visible, isCut || setting.columns],
  );
  return (
    <div ref={element} className="term" data-term="">
      <div
        className={isCut ? "cut" : undefined}
        style={{ fontSize: `${scale}em`, WebkitLineClamp: isCut ? maxLines : undefined }}
      >
        {nodes}
      </div>
    </div>
  );
}
