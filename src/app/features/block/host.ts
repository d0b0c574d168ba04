// The frame's side of its talk with a course page.
import { useEffect, useState } from "react";
import { DECK_KEYS, type Report, type Setting } from "../../../formats/frame-messages.ts";
import { page } from "../../state/store.ts";

export const tellHost = (report: Report): void => parent.postMessage(report, "*");

/** The host's latest setting, which is also applied to the document. */
export function useSetting(): Setting | undefined {
  const [setting, setSetting] = useState<Setting>();
  useEffect(() => {
    function onMessage({ source, data }: MessageEvent<Setting | undefined>): void {
      if (source !== parent || data?.kind !== "setting") return;
      const { dataset, style } = document.documentElement;
      dataset.theme = data.theme;
      style.fontSize = `${data.fontSize}px`;
      style.setProperty("--room", `${data.room}px`);
      setSetting(data);
    }
    addEventListener("message", onMessage);
    tellHost({ kind: "listening" });
    return () => removeEventListener("message", onMessage);
  }, []);
  return setting;
}

/** A presenter's clicker must still turn the slide after Step was pressed, and Esc leaves the frame. */
export function useDeckKeys(isOnSlide: boolean): void {
  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      if (event.key === "Escape" && page().activity === "idle") tellHost({ kind: "leave" });
      if (!(event.key in DECK_KEYS)) return;
      event.preventDefault();
      tellHost({ kind: "leave", key: event.key as keyof typeof DECK_KEYS });
    }
    if (isOnSlide) addEventListener("keydown", onKey, true);
    return () => removeEventListener("keydown", onKey, true);
  }, [isOnSlide]);
}
