// Fitting a scene to its pane, and panning and zooming it.
import { select } from "d3-selection";
import { type D3ZoomEvent, type ZoomTransform, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import { boundsOf, type Point, READABLE_SCALE, type Scene, type Size } from "../../explain/scene/scene.ts";

const PADDING = 12;
const LARGEST = 1.25;

const textScale = (): number => Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;

export interface Camera {
  /** Shows the scene. Unless `whole`, text stays readable even if some of the scene is left out. */
  fit(scene: Scene, duration: number, whole?: boolean): void;
  /** The largest scene that is shown whole at its own size. */
  room(): Size;
  zoomBy(factor: number): void;
  reveal(point: Point): void;
}

/** Where an axis of the scene starts in the pane: centred, or else as near to `focus` as its ends allow. */
function offsetFor(pane: number, from: number, to: number, focus: number, scale: number): number {
  if ((to - from) * scale <= pane - 2 * PADDING + 1) return pane / 2 - ((from + to) / 2) * scale;
  return Math.min(PADDING - from * scale, Math.max(pane - PADDING - to * scale, pane / 2 - focus * scale));
}

export function createCamera(svg: SVGSVGElement, stage: SVGGElement): Camera {
  let showsAll = true;

  /** Where the page scrolls, the wheel and one finger scroll it, unless there is more picture to drag into view. */
  function isForPicture(event: Event): boolean {
    if (event.type === "touchstart") return !showsAll || (event as TouchEvent).touches.length > 1;
    if (event.type === "wheel") return (event as WheelEvent).ctrlKey || svg.closest(".wide .pictures") !== null;
    return !(event as MouseEvent).button;
  }

  const behaviour = zoom<SVGSVGElement, unknown>()
    // d3's own way to measure throws if a tab is left while its camera moves.
    .extent(() => [
      [0, 0],
      [svg.clientWidth || 1, svg.clientHeight || 1],
    ])
    .scaleExtent([0.02, 4])
    .filter(isForPicture)
    .on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      if (sourceEvent) showsAll = false;
      stage.setAttribute("transform", transform.toString());
    });
  const pane = select(svg).call(behaviour).on("dblclick.zoom", null);

  function moveTo(transform: ZoomTransform, duration: number): void {
    if (duration === 0) pane.interrupt().call(behaviour.transform, transform);
    else pane.transition().duration(duration).call(behaviour.transform, transform);
  }

  return {
    fit(scene, duration, whole = false) {
      const { width, height } = svg.getBoundingClientRect();
      if (width === 0 || height === 0 || (scene.boxes.length === 0 && !scene.extent)) return;
      const { left, top, right, bottom } = boundsOf(scene);
      const exact = Math.min((width - 2 * PADDING) / (right - left), (height - 2 * PADDING) / (bottom - top));
      const scale = Math.min(LARGEST * textScale(), Math.max(exact, whole ? 0.02 : (scene.smallest ?? READABLE_SCALE)));
      const focus = scene.boxes.find(({ key }) => key === scene.focus) ?? { x: 0, y: 0 };
      showsAll = scale <= exact;
      const [x, y] = [offsetFor(width, left, right, focus.x, scale), offsetFor(height, top, bottom, focus.y, scale)];
      moveTo(zoomIdentity.translate(x, y).scale(scale), duration);
    },
    room() {
      const { width, height } = svg.getBoundingClientRect();
      return { width: (width - 2 * PADDING) / textScale(), height: (height - 2 * PADDING) / textScale() };
    },
    zoomBy(factor) {
      showsAll = false;
      pane.interrupt().call(behaviour.scaleBy, factor);
    },
    reveal({ x, y }) {
      const { width, height } = svg.getBoundingClientRect();
      const [across, down] = zoomTransform(svg).apply([x, y]);
      if (across < PADDING || across > width - PADDING || down < PADDING || down > height - PADDING)
        pane.call(behaviour.translateTo, x, y);
    },
  };
}
