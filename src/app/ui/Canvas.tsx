import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useId, useRef } from "react";
import { type Action, type Box, boundsOf, EMPTY_SCENE, type Scene, type Size } from "../../explain/scene/scene.ts";
import { type Camera, createCamera } from "./camera.ts";
import { type Choreography, drawScene } from "./draw.ts";
import { IconButton } from "./Icon.tsx";
import { useDuration } from "./motion.ts";
import { shownScenes } from "./shown-scenes.ts";

interface CanvasProps {
  readonly label: string;
  readonly description: string;
  readonly scene: Scene;
  /** The scene to move out of, if not the one on screen. */
  readonly start?: Scene;
  /** Draws the scene, if boxes and lines will not do. */
  readonly draw?: (stage: SVGGElement, duration: number) => void;
  /** How a scene moves out of the one that it `follows`. */
  readonly step?: Choreography;
  /** Is told the room that the scene has, in the scene's units, for a layout that fits itself to it. */
  readonly onResize?: (pane: Size) => void;
  readonly onAction?: (action: Action) => void;
}

/** A new caption can resize the pane. A scene that comes this soon is the same one laid out again, and takes over. */
const RELAYOUT_MILLISECONDS = 150;

const buttonsIn = (svg: SVGSVGElement): SVGGElement[] => [...svg.querySelectorAll<SVGGElement>("[role=button]")];

/** Tab stops once in a picture; the arrow keys move that stop. */
function setTabStop(svg: SVGSVGElement, chosen: Element | null): void {
  const buttons = buttonsIn(svg);
  const stop = buttons.find((button) => button === chosen) ?? buttons[0];
  for (const box of svg.querySelectorAll(".box")) box.removeAttribute("tabindex");
  for (const button of buttons) button.setAttribute("tabindex", button === stop ? "0" : "-1");
}

export function Canvas({ label, description, scene, start, draw, step, onResize, onAction }: CanvasProps): ReactNode {
  const svg = useRef<SVGSVGElement>(null);
  const stage = useRef<SVGGElement>(null);
  const camera = useRef<Camera>(undefined);
  const latest = useRef<{ from: Scene | undefined; time: number; duration: number }>(undefined);
  const descriptionId = useId();
  const duration = useDuration();
  const justBegun = (): typeof latest.current =>
    latest.current && performance.now() - latest.current.time < RELAYOUT_MILLISECONDS ? latest.current : undefined;

  /** Tells how long the camera should take. */
  const paint = useEffectEvent((previous: Scene | undefined, source: Scene | undefined): number => {
    const begun = scene.place !== undefined && scene.place === previous?.place ? justBegun() : undefined;
    const from = begun ? begun.from : source;
    const isStep = step !== undefined && scene.follows !== undefined && scene.follows === from?.place;
    if (draw) draw(stage.current as SVGGElement, duration());
    else drawScene(stage.current as SVGGElement, scene, from, duration(), isStep ? step : undefined);
    const isFirst = !previous || previous === EMPTY_SCENE || (begun && !from);
    // A picture that keeps nothing of the last has nothing for the eye to follow.
    const isUnrelated =
      scene.place !== undefined &&
      !isStep &&
      !scene.boxes.some(({ key }) => from?.boxes.some((box) => box.key === key));
    latest.current = {
      from: isFirst ? undefined : from,
      time: begun?.time ?? performance.now(),
      duration: isFirst || isUnrelated ? 0 : (isStep ? 1.5 : 1) * duration(),
    };
    return latest.current.duration;
  });

  const resized = useEffectEvent((): void => {
    const shown = svg.current && shownScenes.get(svg.current);
    if (shown) camera.current?.fit(shown, justBegun()?.duration ?? 0);
    if (camera.current) onResize?.(camera.current.room());
  });

  useEffect(() => {
    const element = svg.current as SVGSVGElement;
    camera.current = createCamera(element, stage.current as SVGGElement);
    const observer = new ResizeObserver(() => resized());
    observer.observe(element);
    // The camera cannot follow the pane onto paper in time, so what it shows is scaled to fit.
    const listening = new AbortController();
    const { signal } = listening;
    const frame = (): void => element.setAttribute("viewBox", `0 0 ${element.clientWidth} ${element.clientHeight}`);
    addEventListener("beforeprint", frame, { signal });
    addEventListener("afterprint", () => element.removeAttribute("viewBox"), { signal });
    return () => {
      observer.disconnect();
      listening.abort();
    };
  }, []);

  useEffect(() => {
    const element = svg.current as SVGSVGElement;
    const previous = shownScenes.get(element);
    const taken = paint(previous, start ?? previous);
    setTabStop(element, document.activeElement);
    shownScenes.set(element, scene);
    // A scene of the same extent leaves the user's own pan and zoom alone.
    const sameExtent = previous && JSON.stringify(boundsOf(previous)) === JSON.stringify(boundsOf(scene));
    const focus = scene.boxes.find(({ key }) => key === scene.focus);
    if (!sameExtent) camera.current?.fit(scene, taken);
    else if (focus && scene.focus !== previous.focus) camera.current?.reveal(focus);
  }, [scene, start]);

  const boxOf = (target: EventTarget | undefined): Box | undefined => {
    const key = (target as Element | undefined)?.closest(".box")?.getAttribute("data-key");
    return scene.boxes.find((box) => box.key === key);
  };

  function press(target: EventTarget): void {
    const action = boxOf(target)?.action;
    if (action) onAction?.(action);
  }

  function onKeyDown(event: KeyboardEvent<SVGSVGElement>): void {
    const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.ctrlKey || event.metaKey || (!move && event.key !== "Enter" && event.key !== " ")) return;
    event.preventDefault();
    if (!move) {
      press(event.target);
      return;
    }
    const buttons = buttonsIn(event.currentTarget);
    const next = buttons.at((buttons.indexOf(event.target as SVGGElement) + move) % buttons.length);
    const box = boxOf(next);
    if (box) camera.current?.reveal(box);
    next?.focus({ preventScroll: true });
    setTabStop(event.currentTarget, next ?? null);
  }

  return (
    <div className="canvas">
      {/* biome-ignore lint/a11y/useSemanticElements: a picture with parts that can be pressed has no HTML element */}
      <svg
        ref={svg}
        role="group"
        aria-label={label}
        aria-describedby={descriptionId}
        data-term=""
        onClick={({ target }) => press(target)}
        onKeyDown={onKeyDown}
      >
        <g ref={stage}>
          <g className="lines" />
          <g className="boxes" />
        </g>
      </svg>
      <p id={descriptionId} hidden>
        {description.replaceAll("`", "")}
      </p>
      <div className="zoom">
        <IconButton name="plus" label="Zoom in" onClick={() => camera.current?.zoomBy(1.4)} />
        <IconButton name="minus" label="Zoom out" onClick={() => camera.current?.zoomBy(1 / 1.4)} />
        <IconButton name="fit" label="Show all" onClick={() => camera.current?.fit(scene, duration() / 2, true)} />
      </div>
    </div>
  );
}
