// The other side of a SCORM 1.2 package: a learning platform, which is found in a frame above or in the opener.
import { strToU8 } from "fflate";
import { seal, unseal } from "../../../formats/link.ts";

export interface Platform {
  LMSInitialize(empty: ""): string;
  LMSGetValue(name: string): string;
  LMSSetValue(name: string, value: string): string;
  LMSCommit(empty: ""): string;
  LMSFinish(empty: ""): string;
}

const MAX_SUSPENDED = 4096;

function platformAbove(start: Window | null): Platform | undefined {
  for (let frame = start; frame; frame = frame.parent === frame ? null : frame.parent) {
    try {
      const { API } = frame as { API?: Platform };
      if (API) return API;
    } catch {
      // A frame of another origin cannot be looked into, but the next may be.
    }
  }
  return undefined;
}

/** Starts the session, if there is a platform to have one with. */
export function connect(): Platform | undefined {
  const platform = platformAbove(window) ?? platformAbove(window.opener);
  if (String(platform?.LMSInitialize("")) !== "true" || !platform) return undefined;
  if (["", "not attempted"].includes(platform.LMSGetValue("cmi.core.lesson_status")))
    platform.LMSSetValue("cmi.core.lesson_status", "incomplete");
  platform.LMSSetValue("cmi.core.exit", "suspend");
  return platform;
}

export function resumed(platform: Platform): Map<string, string> {
  try {
    const pairs = unseal(platform.LMSGetValue("cmi.suspend_data")) as [string, string][];
    return new Map(pairs.map(([id, answer]) => [id, String(answer)]));
  } catch {
    return new Map();
  }
}

/** Tells whether the platform took all the values. */
export function report(platform: Platform, values: Readonly<Record<string, string>>): boolean {
  const replies = Object.entries(values).map(([name, value]) => platform.LMSSetValue(name, value));
  return [...replies, platform.LMSCommit("")].every((reply) => String(reply) === "true");
}

/** The answers as the platform keeps them. If they do not all fit, the longest are left out. */
export function suspended(answers: ReadonlyMap<string, string>): { data: string; leftOut: string[] } {
  const kept = [...answers].sort(([, a], [, b]) => a.length - b.length);
  const leftOut: string[] = [];
  for (;;) {
    const data = seal(strToU8(JSON.stringify(kept)));
    if (data.length <= MAX_SUSPENDED) return { data, leftOut };
    leftOut.push(kept.pop()?.[0] as string);
  }
}
