// The script for course pages: it puts a stepper in the place of each `betastep` block that comes into view.

import { BLOCK_FRAGMENT } from "../formats/frame-messages.ts";
import { findBlocks } from "./notes/blocks.ts";
import styles from "./notes/notes.css?inline";
import { STEPPER_CLASS, Stepper } from "./notes/stepper.ts";

const STARTED = Symbol.for("betastep.notes");

function start(address: string): void {
  const steppers = new Map<HTMLElement, Stepper>();
  const waiting = new Set<HTMLElement>();

  const sight = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) {
      const code = target as HTMLElement;
      if (!isIntersecting || !waiting.delete(code)) continue;
      sight.unobserve(code);
      steppers.set(code, new Stepper(code, address));
    }
  });

  function survey(): void {
    const blocks = new Set(findBlocks());
    for (const code of waiting) {
      if (code.isConnected) continue;
      waiting.delete(code);
      sight.unobserve(code);
    }
    for (const code of steppers.keys()) if (!code.isConnected) steppers.delete(code);
    // This also drops the dead copies that a page makes by rewriting its own HTML.
    const holders = new Set<Element>([...steppers.values()].map(({ holder }) => holder));
    for (const holder of document.querySelectorAll(`.${STEPPER_CLASS}`)) if (!holders.has(holder)) holder.remove();
    for (const code of blocks) {
      if (steppers.has(code) || waiting.has(code)) continue;
      waiting.add(code);
      sight.observe(code);
    }
    for (const stepper of steppers.values()) stepper.refresh();
    changes.takeRecords();
  }

  let isDue = false;
  function surveySoon(): void {
    if (isDue) return;
    isDue = true;
    requestAnimationFrame(() => {
      isDue = false;
      survey();
    });
  }

  const changes = new MutationObserver(surveySoon);
  changes.observe(document, { subtree: true, childList: true, characterData: true, attributes: true });
  addEventListener("resize", surveySoon);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", surveySoon);
  // A theme may come with a style sheet or fade in, and a picture takes room on a slide.
  for (const event of ["load", "transitionend"]) document.addEventListener(event, surveySoon, true);
  addEventListener("message", ({ source, data }) => {
    for (const stepper of steppers.values()) if (source && source === stepper.frame.contentWindow) stepper.hear(data);
  });

  // Unlike a style element, this is allowed under any content security policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  survey();
}

if (!(STARTED in window)) {
  Object.assign(window, { [STARTED]: true });
  const address = new URL(`embed.html${BLOCK_FRAGMENT}`, (document.currentScript as HTMLScriptElement).src).href;
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", () => start(address));
  else start(address);
}
