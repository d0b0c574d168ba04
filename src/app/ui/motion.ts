import { createContext, useContext } from "react";

/** The steps taken each second while the pictures inside are being played; else 0. */
export const StepRate = createContext(0);

const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** Gives the length of a movement. The longest animation takes twice this, and must end before the next step. */
export function useDuration(): () => number {
  const rate = useContext(StepRate);
  return () => (reducedMotion.matches || rate > 5 ? 0 : Math.min(600, 450 / rate));
}
