// The frame that stands in for one block of a course page.

import { DECK_KEYS, type Heights, type Report, type Setting } from "../../formats/frame-messages.ts";
import { textOf } from "./blocks.ts";
import { fontSizeFor, heightBelowWindow, roomOnPage, roomOnSlide, slideOf, themeAt } from "./surroundings.ts";

export const STEPPER_CLASS = "betastep-stepper";

export class Stepper {
  readonly holder: HTMLElement = document.createElement("div");
  readonly frame: HTMLIFrameElement = document.createElement("iframe");
  private readonly code: HTMLElement;
  /** The last setting that the frame was sent. It is undefined until the frame listens. */
  private sent: string | undefined;
  private text: string | undefined;
  /** The height that it asks of a slide. It asks once, since a deck centres its slides and would move the controls. */
  private wanted: number | undefined;

  constructor(code: HTMLElement, address: string) {
    this.code = code;
    this.holder.className = STEPPER_CLASS;
    this.frame.title = "A lambda term to step through";
    this.frame.setAttribute("sandbox", "allow-scripts allow-popups allow-popups-to-escape-sandbox");
    this.frame.src = address;
    this.holder.append(this.frame);
    this.refresh();
  }

  /** Follows the page: where the code is, what it says, and the theme and room around it. */
  refresh(): void {
    const { code, holder } = this;
    if (holder.nextElementSibling !== code) {
      this.showCode();
      code.before(holder);
    }
    // A block that reveal.js holds back as a fragment appears with it.
    holder.style.visibility = code.matches(".fragment:not(.visible)") ? "hidden" : "";
    if (this.sent === undefined) return;
    const text = textOf(code);
    if (text !== this.text) this.wanted = undefined;
    this.text = text;
    const slide = slideOf(code);
    if (slide?.offsetHeight === 0) return;
    const setting: Setting = {
      kind: "setting",
      text,
      theme: themeAt(holder),
      fontSize: fontSizeFor(code),
      room: slide ? this.takeRoomOn(slide) : roomOnPage(),
      isOnSlide: slide !== null,
    };
    if (JSON.stringify(setting) === this.sent) return;
    this.sent = JSON.stringify(setting);
    this.frame.contentWindow?.postMessage(setting, "*");
  }

  hear(report: Report): void {
    if (report.kind === "listening") {
      // A frame starts afresh whenever the page moves it.
      this.showCode();
      this.sent = "";
      this.refresh();
    } else if (report.kind === "shown") this.show(report);
    else if (report.kind === "leave" && document.activeElement === this.frame) {
      this.frame.blur();
      focus();
      const { key } = report;
      if (key)
        document.body.dispatchEvent(new KeyboardEvent("keydown", { key, keyCode: DECK_KEYS[key], bubbles: true }));
    }
  }

  private showCode(): void {
    this.holder.removeAttribute("data-shown");
    // A browser does not lay out a frame that is out of view, so it covers all of the code.
    this.holder.style.cssText = `--betastep-height: ${Math.max(this.code.offsetHeight, 40)}px`;
    this.frame.inert = true;
    this.sent = undefined;
    this.wanted = undefined;
  }

  private show({ height, eventual }: Heights): void {
    const { holder } = this;
    const isOnSlide = slideOf(holder) !== null;
    if (!isOnSlide) {
      // To shrink at the very end of a page would scroll the controls from under the reader's finger.
      const kept = holder.offsetHeight - heightBelowWindow();
      holder.style.minHeight = kept > height ? `${kept}px` : "";
    }
    holder.style.setProperty("--betastep-height", `${height}px`);
    holder.toggleAttribute("data-shown", true);
    this.frame.inert = false;
    if (isOnSlide && this.wanted === undefined) {
      this.wanted = eventual;
      this.refresh();
    }
  }

  private takeRoomOn(slide: HTMLElement): number {
    const places = [...slide.querySelectorAll<HTMLElement>(`.${STEPPER_CLASS}`)].map((holder) =>
      holder.hasAttribute("data-shown") ? holder : (holder.nextElementSibling as HTMLElement),
    );
    const room = Math.min(roomOnSlide(slide, places), this.wanted ?? Infinity);
    if (this.wanted !== undefined && this.holder.style.height !== `${room}px`) {
      this.holder.style.height = `${room}px`;
      // This has the deck centre the slide again, even one that keeps its `Reveal` to itself.
      dispatchEvent(new Event("resize"));
    }
    return room;
  }
}
