// Which tab may write to a draft. Plain http has no Web Locks, so there a mark in storage stands in for the lock.
import { readStored, store } from "./storage.ts";

const TAB = Math.random();

const markOf = (key: string): string => `betastep.claim.${key.split(".").at(-1)}`;

let releaseClaim: (() => void) | undefined;

/** A mark outlives its page unless it is released, which a lock does not. */
export const usesMarks: boolean = !navigator.locks;

export function release(): void {
  releaseClaim?.();
  releaseClaim = undefined;
}

/** Whether another tab has marked a draft. Of two tabs that mark it at the same moment, one finds this out later. */
export function isMarkedByOther(key: string): boolean {
  return usesMarks && (readStored("localStorage", markOf(key)) ?? TAB) !== TAB;
}

function mark(key: string): boolean {
  if (isMarkedByOther(key) || !store("localStorage", markOf(key), TAB)) return false;
  releaseClaim = () => isMarkedByOther(key) || store("localStorage", markOf(key), undefined);
  return true;
}

/** Takes a draft for this tab. It fails if another tab has it, or if that cannot be known. */
export function claim(key: string): Promise<boolean> {
  release();
  return new Promise((resolve) => {
    if (usesMarks) return resolve(mark(key));
    navigator.locks
      .request(key, { ifAvailable: true }, (lock) => {
        resolve(lock !== null);
        return new Promise<void>((done) => {
          if (!lock) return done();
          release();
          releaseClaim = done;
        });
      })
      .catch(() => resolve(false));
  });
}
