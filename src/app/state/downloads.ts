// Code that is loaded on demand and did not arrive. Browsers remember the failure, so only a reload is sure to mend it.
import { update } from "./store.ts";

/** Browsers throw a plain `TypeError`, so only their wording tells it from a bug. The last is the bundler's. */
const FAILED_IMPORT = /dynamically imported module|Importing a module script failed|Unable to preload CSS/;

export class DownloadError extends Error {
  override message = "Part of Betastep could not be downloaded.";
}

export function isDownloadFailure(error: Error): boolean {
  return error instanceof DownloadError || FAILED_IMPORT.test(error.message);
}

export function reportMissingPart(): void {
  update({ missing: "part" });
}
