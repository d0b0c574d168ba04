// The trace fits its rows to its pane, so a pane that fitted itself to the rows would chase them. The stepper is
// therefore laid out in all the room that it may have. What follows the rows is then drawn up over the part that
// they leave spare, and the frame is cut to the rest.
import { type RefObject, useEffect } from "react";
import type { Heights } from "../../../formats/frame-messages.ts";
import { page } from "../../state/store.ts";
import { tellHost } from "./host.ts";

/** In rem: a row that is yet to come, and what the status and a longer current row may add. */
const ROW = 2.25;
const ALLOWANCE = 6;

function measure(stepper: HTMLElement): Heights {
  const rows = stepper.querySelector(".rows");
  const list = rows?.querySelector("ol");
  const unused = rows && list ? rows.clientHeight - list.offsetHeight : 0;
  const spare = stepper.matches(".abreast") ? 0 : Math.max(0, unused - 1);
  stepper.style.setProperty("--spare", `${spare}px`);

  const whole = Math.ceil(stepper.getBoundingClientRect().height);
  const listing = stepper.querySelector(".listing") as Element;
  const hidden = listing.scrollHeight - listing.clientHeight;
  const { progress, furthest } = page();
  const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
  const rowsToCome = progress.ended ? progress.known - furthest : Infinity;
  const toCome = rows ? (rowsToCome * ROW + ALLOWANCE) * rem : 0;
  const eventual = stepper.querySelector(".pictures") ? whole : Math.ceil(whole - unused + hidden + toCome);
  return { height: whole - spare, eventual };
}

/** Tells the host how high the stepper is, from the moment that it has something to show. */
export function useHeights(element: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const stepper = element.current as HTMLElement;
    let told: number | undefined;
    function report(): void {
      if (told === undefined && !stepper.querySelector(".fault, [aria-current] [data-term]")) return;
      const heights = measure(stepper);
      if (heights.height !== told) tellHost({ kind: "shown", ...heights });
      told = heights.height;
    }
    const sizes = new ResizeObserver(report);
    function watch(): void {
      sizes.disconnect();
      for (const part of [stepper, ...stepper.querySelectorAll(".rows, .rows > ol")]) sizes.observe(part);
    }
    const changes = new MutationObserver(watch);
    changes.observe(stepper, { childList: true, subtree: true });
    watch();
    return () => {
      sizes.disconnect();
      changes.disconnect();
    };
  }, [element]);
}
