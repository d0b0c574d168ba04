import type { ReactNode } from "react";
import { inBackground } from "../../state/background.ts";
import { ask } from "../../state/connection.ts";
import { isHeld } from "../../state/stepping.ts";
import { page, showsTypes, usePage } from "../../state/store.ts";
import { Pointer, showTypeTip } from "../../ui/Pointer.tsx";

/** In the trace, a subterm's type is worked out when it is pointed at. */
async function showTypeAt(target: EventTarget | null): Promise<void> {
  const element = target instanceof Element ? target : undefined;
  if (!element?.closest(".cm-content")) showTypeTip(undefined);
  const at = element?.getAttribute("data-at");
  if (!element || typeof at !== "string" || !isHeld() || !showsTypes(page())) return;
  const type = await ask((engine) => engine.typeAt(page().moment?.step ?? 0, at));
  const { left, bottom } = element.getBoundingClientRect();
  if (type && element.matches(":hover")) showTypeTip({ left, top: bottom, text: `: ${type}` });
}

const onPoint = (target: EventTarget | null): void => void inBackground(showTypeAt(target));

export function Pointing(): ReactNode {
  return <Pointer subject={usePage(({ moment }) => moment?.step)} onPoint={onPoint} />;
}
