// Pointing at a variable, in any text or picture, rings its binder and shows its index.
// Pointing at a subterm shows its type.
import { type ReactNode, useEffect, useState } from "react";
import { create } from "zustand";
import type { Tie } from "../../explain/views.ts";

const MAX_RINGS = 60;

/** The attributes that make an element part of this. Its term is the nearest `[data-term]`. */
export function tieAttributes({ binds, refers, index }: Tie): Record<string, string | undefined> {
  return { "data-binds": binds?.join(" "), "data-refers": refers?.toString(), "data-index": index?.toString() };
}

interface Pointed {
  readonly rings: readonly DOMRect[];
  readonly tip?: { readonly at: DOMRect; readonly index: string };
}

const boxOf = (element: Element): DOMRect => (element.querySelector("rect") ?? element).getBoundingClientRect();

function pointedAt(target: EventTarget | null): Pointed | undefined {
  const element = target instanceof Element ? target.closest("[data-refers], [data-binds]") : null;
  const term = element?.closest("[data-term]");
  if (!element || !term) return undefined;
  const refers = element.getAttribute("data-refers");
  const index = element.getAttribute("data-index");
  const partners = refers
    ? `[data-binds~="${refers}"]`
    : (element.getAttribute("data-binds") as string)
        .split(" ")
        .map((id) => `[data-refers="${id}"]`)
        .join();
  const rings = [element, ...term.querySelectorAll(partners)].slice(0, MAX_RINGS).map(boxOf);
  return { rings, tip: index ? { at: boxOf(element), index } : undefined };
}

interface TypeTip {
  readonly left: number;
  readonly top: number;
  readonly text: string;
}

const useTypeTip = create<{ tip?: TypeTip }>(() => ({}));

export function showTypeTip(tip: TypeTip | undefined): void {
  useTypeTip.setState({ tip });
}

interface PointerProps {
  /** The marks go when this changes. */
  readonly subject: unknown;
  readonly onPoint: (target: EventTarget | null) => void;
}

export function Pointer({ subject, onPoint }: PointerProps): ReactNode {
  const [pointed, setPointed] = useState<Pointed>();
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new subject clears the marks
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true, passive: true };
    const clear = (): void => {
      setPointed(undefined);
      showTypeTip(undefined);
    };
    addEventListener("pointerover", ({ target }) => onPoint(target), options);
    for (const type of ["pointerover", "focusin"])
      addEventListener(type, ({ target }) => setPointed(pointedAt(target)), options);
    for (const type of ["scroll", "wheel", "keydown", "resize"]) addEventListener(type, clear, options);
    return () => {
      listening.abort();
      clear();
    };
  }, [subject, onPoint]);
  const typeTip = useTypeTip((state) => state.tip);
  const { rings = [], tip } = pointed ?? {};
  return (
    <div className="pointer" aria-hidden="true">
      {rings.map(({ left, top, width, height }) => (
        <div key={`${left} ${top} ${width}`} className="ring" style={{ left, top, width, height }} />
      ))}
      {typeTip && (
        <div
          className="tip type"
          style={{ left: Math.max(8, Math.min(typeTip.left, innerWidth - 300)), top: typeTip.top }}
        >
          {typeTip.text}
        </div>
      )}
      {tip && (
        <div className="tip" style={{ left: tip.at.left + tip.at.width / 2, top: tip.at.top }}>
          index {tip.index}
        </div>
      )}
    </div>
  );
}
