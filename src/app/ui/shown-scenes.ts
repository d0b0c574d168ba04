import type { Scene } from "../../explain/scene/scene.ts";

/** The scene that each canvas shows, by its `<svg>`. */
export const shownScenes = new WeakMap<SVGSVGElement, Scene>();
