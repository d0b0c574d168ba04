// The service worker. A new version waits until the user asks for it, and never reloads by itself.
import { linkToView, saveNow } from "./documents.ts";
import { update } from "./store.ts";

async function takeUpdate(waiting: ServiceWorker): Promise<void> {
  if (!saveNow()) {
    // Storage will not keep the text across the reload, so the address must.
    try {
      history.replaceState(null, "", await linkToView());
    } catch {
      update({ notice: "Your text could not be kept across an update. Save it as a file first." });
      return;
    }
  }
  if (waiting.state === "activated") location.reload();
  waiting.addEventListener("statechange", () => waiting.state === "activated" && location.reload());
  waiting.postMessage({ type: "SKIP_WAITING" });
}

export async function workOffline(): Promise<void> {
  try {
    const registration = await navigator.serviceWorker.register("./sw.js");
    const offer = (): void => {
      const { waiting, active } = registration;
      if (waiting && active) update({ takeUpdate: () => takeUpdate(waiting) });
    };
    offer();
    registration.addEventListener("updatefound", () => registration.installing?.addEventListener("statechange", offer));
  } catch {
    // Without HTTPS, or in some private windows, there is no service worker. The page works online.
  }
}
