// What the tests ask of any scene.
import { type Label, labelsOf } from "./labels.ts";
import { type Bounds, type Box, boundsOf, READABLE_SCALE, type Scene, textWidth } from "./scene.ts";

/** The font's whole line, as a browser measures it. */
function areaOf({ text, x, y, size }: Label): Bounds {
  const half = textWidth(text, size) / 2;
  return { left: x - half, right: x + half, top: y - 1.02 * size, bottom: y + 0.3 * size };
}

const rectangleOf = ({ x, y, width, height }: Box): Bounds => ({
  left: x - width / 2,
  right: x + width / 2,
  top: y - height / 2,
  bottom: y + height / 2,
});

const meet = (a: Bounds, b: Bounds): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

function collisions(items: readonly (readonly [name: string, area: Bounds])[]): string[] {
  return items.flatMap(([name, area], at) =>
    items.slice(0, at).flatMap(([other, taken]) => (meet(area, taken) ? `${name} lies on ${other}` : [])),
  );
}

/** All that is wrong with a scene as it first appears, in words. */
export function flawsOf(scene: Scene): string[] {
  const { boxes, lines, smallest = READABLE_SCALE } = scene;
  const keys = new Set(boxes.map(({ key }) => key));
  if (keys.size < boxes.length) return ["two boxes have one key"];
  const ends = [...lines.flatMap(({ from, to }) => [from, to]), ...boxes.flatMap(({ via = [] }) => via)];
  if (ends.some((key) => !keys.has(key))) return ["a line or a route dangles"];
  const labels = labelsOf(scene);
  const { left, right } = boundsOf(scene);
  return [
    ...labels.filter(({ size }) => size * smallest < 11).map(({ text }) => `${text} is too small`),
    ...labels
      .filter((label) => areaOf(label).left < left - 3 || areaOf(label).right > right + 3)
      .map(({ text }) => `${text} is out of bounds`),
    ...collisions(labels.map((label) => [`the ${label.part} ${label.text}`, areaOf(label)])),
    ...collisions(boxes.map((box) => [`the box ${box.label}`, rectangleOf(box)])),
  ];
}
