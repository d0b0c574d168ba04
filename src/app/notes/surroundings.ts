// What a stepper takes from the page around it.
import type { Setting } from "../../formats/frame-messages.ts";

const MIN_ROOM = 320;
const MAX_ROOM = 760;
const MIN_ROOM_ON_SLIDE = 200;

let brush: CanvasRenderingContext2D | null | undefined;

/** Text has a colour however the page chooses its theme, which is not so of backgrounds. */
export function themeAt(element: Element): Setting["theme"] {
  // A canvas reads every way of writing a colour.
  brush ??= document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  if (!brush) return "light";
  brush.clearRect(0, 0, 1, 1);
  brush.fillStyle = getComputedStyle(element).color;
  brush.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0] = brush.getImageData(0, 0, 1, 1).data;
  return 0.3 * red + 0.6 * green + 0.1 * blue > 140 ? "dark" : "light";
}

/** Where code is large, as on slides, so is the stepper. */
export function fontSizeFor(code: Element): number {
  return Math.round(Math.min(Math.max(16, 0.8 * Number.parseFloat(getComputedStyle(code).fontSize)), 32));
}

/** The controls and the last row must fit in the window together. A phone's bars change `innerHeight` as it scrolls. */
export function roomOnPage(): number {
  const windowHeight = document.compatMode === "BackCompat" ? innerHeight : document.documentElement.clientHeight;
  return Math.round(Math.min(Math.max(MIN_ROOM, 0.9 * windowHeight), MAX_ROOM));
}

export const slideOf = (element: Element): HTMLElement | null => element.closest(".reveal .slides section");

/** An equal share of the height that the rest of the slide leaves to `places`. */
export function roomOnSlide(slide: HTMLElement, places: readonly HTMLElement[]): number {
  const slideHeight =
    Number.parseFloat(getComputedStyle(slide).getPropertyValue("--slide-height")) ||
    (slide.closest(".slides") as HTMLElement).offsetHeight;
  // Some themes stretch a slide to its full height, which hides how much of it is in use.
  const { cssText } = slide.style;
  slide.style.cssText += ";height:auto!important;min-height:0!important";
  let rest = slide.offsetHeight;
  slide.style.cssText = cssText;
  // Places side by side use the same height.
  const rows = new Map<number, number>();
  for (const place of places) {
    const top = Math.round(place.getBoundingClientRect().top);
    rows.set(top, Math.max(rows.get(top) ?? 0, place.offsetHeight));
  }
  for (const height of rows.values()) rest -= height;
  return Math.max(MIN_ROOM_ON_SLIDE, Math.floor((slideHeight - rest) / rows.size));
}

/** How much the page could shorten before the browser had to scroll it. */
export function heightBelowWindow(): number {
  const { scrollHeight, scrollTop, clientHeight } = document.scrollingElement ?? document.documentElement;
  return scrollTop > 0 ? scrollHeight - scrollTop - clientHeight : Infinity;
}
