import type { Definitions } from "../../explain/overviews/definitions.ts";
import { usePage } from "./store.ts";
import { usePanel } from "./usePanel.ts";

const NONE: Definitions = { used: [], hasRecursion: false };

/** The definitions that the term uses. A program with none does not load the code that finds them. */
export function useDefinitions(): Definitions {
  const mayDefine = usePage(({ loaded }) => loaded?.mayDefine === true);
  return usePanel([mayDefine], (engine) => (mayDefine ? engine.definitions() : Promise.resolve(NONE))) ?? NONE;
}
