// A control that was clicked, and not reached by Tab, leaves the keys to the page.

/** What the pointer last pressed, until Tab moves on. */
let clicked: Element | null = null;

export function wasClicked(target: Element): boolean {
  return (
    clicked !== null &&
    target.tagName !== "SELECT" &&
    (clicked.closest("label") ?? clicked.closest("button"))?.contains(target) === true
  );
}

function onPointer({ target }: PointerEvent): void {
  clicked = target as Element;
}

function onTab({ key }: KeyboardEvent): void {
  if (key === "Tab") clicked = null;
}

export function watchClicks(signal: AbortSignal): void {
  addEventListener("keydown", onTab, { signal });
  addEventListener("pointerdown", onPointer, { signal });
}
