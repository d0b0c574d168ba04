import { LimitError } from "../../core/limits.ts";
import type { Reduction } from "../reduction/reduction.ts";
import type { Scene, Size } from "../scene/scene.ts";
import type { Address } from "../views.ts";
import { diagram } from "./diagram.ts";
import { sceneOf } from "./still.ts";

/** The diagram at a step that has been reached. Throws a `LimitError` if the term has none. */
export function diagramScene(reduction: Reduction, address: Address, pane: Size): Scene {
  const shown = diagram(reduction, address);
  if (shown.refusal) throw new LimitError(shown.refusal);
  return sceneOf(shown, pane);
}
