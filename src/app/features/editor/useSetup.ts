import { useEffect, useState } from "react";
import { inBackground } from "../../state/background.ts";
import { usePage } from "../../state/store.ts";
import { useAfterPaint } from "../../ui/useAfterPaint.ts";

export type Setup = typeof import("./setup.ts");

/** A link to a far step may take long to show it. */
const PATIENCE_MILLISECONDS = 1000;

let loaded: Setup | undefined;

/** CodeMirror is half of the first screen's script, so it comes once the first term has been painted. */
export function useSetup(): Setup | undefined {
  const [setup, setSetup] = useState(loaded);
  const hasPainted = useAfterPaint(usePage(({ moment, problem }) => Boolean(moment ?? problem)));
  useEffect(() => {
    if (setup) return;
    async function load(): Promise<void> {
      loaded = await import("./setup.ts");
      setSetup(loaded);
    }
    const timer = setTimeout(() => inBackground(load()), hasPainted ? 0 : PATIENCE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [setup, hasPainted]);
  return setup;
}
