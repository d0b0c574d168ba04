// A step in the syntax tree: the argument lifts off, is copied, and lands on each variable.
// Until it is over, boxes keep the colours of the step that is being taken, and not those of the next.
import { type Actor, between, type Movement, type Pose, phase, type Tether } from "./movement.ts";
import { type Box, boxesByKey, classList, type Line, type Scene } from "./scene.ts";

const LIFT = 26;
/** Lifting ends, the rest of the tree has settled, and the copies touch down. */
const [LIFTED, SETTLED, LANDED] = [0.18, 0.62, 0.92];

const MARK = /^(in|target)-|^pickable$/;
const withMarks = (classes: string, marks: readonly (string | undefined)[]): string =>
  classList(...classes.split(" ").filter((name) => !MARK.test(name)), ...marks);
const marksOf = (box: Box | undefined): string[] => box?.classes.split(" ").filter((name) => MARK.test(name)) ?? [];

/** The box of a node or, if the node was part of a name or of a box of text, that one. Keys are paths. */
function shownAs(key: string, boxes: ReadonlyMap<string, Box>): Box | undefined {
  const slots = key.split(".");
  while (slots.length > 0 && !boxes.has(slots.join("."))) slots.pop();
  return boxes.get(slots.join("."));
}

function arriving(box: Box, before: ReadonlyMap<string, Box>): Actor {
  const origin = box.origin ?? box.key;
  const start = shownAs(origin, before) ?? box;
  if (box.landsOn === undefined) {
    const wasShown = start.key === origin && start !== box;
    const poseAt = (time: number): Pose => ({
      ...between(start, box, phase(time, LIFTED, SETTLED)),
      opacity: wasShown ? 1 : phase(time, LIFTED, SETTLED),
    });
    return { ...box, classes: withMarks(box.classes, wasShown ? marksOf(start) : []), poseAt };
  }
  function poseAt(time: number): Pose {
    const { x, y } = between(start, box, phase(time, 0.3, LANDED));
    const opacity = start.key === origin ? 1 : phase(time, 0, LIFTED);
    return { x, y: y - LIFT * (phase(time, 0, LIFTED) - phase(time, 0.75, 1)), opacity };
  }
  const colour = box.classes.includes("copy-second") ? "in-second" : "in-argument";
  return { ...box, classes: withMarks(box.classes, [colour, "flying"]), poseAt };
}

/** A variable goes with the body, and waits for its copy. Anything else fades where it is. */
function leaving(box: Box, copy: Box | undefined): Actor {
  return {
    ...box,
    key: `gone ${box.key}`,
    action: undefined,
    poseAt: (time) => ({
      ...between(box, copy ?? box, phase(time, LIFTED, SETTLED)),
      opacity: 1 - (copy ? phase(time, LANDED, 1) : phase(time, LIFTED / 2, 2 * LIFTED)),
    }),
  };
}

export function contraction(scene: Scene, previous: Scene): Movement {
  const [places, before] = [boxesByKey(scene), boxesByKey(previous)];
  const staying = scene.boxes.filter(({ landsOn }) => landsOn === undefined);
  const copies = scene.boxes.filter(({ landsOn }) => landsOn !== undefined);
  const heirs = new Map(scene.boxes.toReversed().map(({ origin, key }) => [origin ?? key, key]));
  // Boxes are in preorder, so the first of a copy is its root.
  const roots = new Map(copies.toReversed().map((box) => [box.landsOn, box]));
  const gone = previous.boxes.filter(({ key }) => !heirs.has(key)).map((box) => leaving(box, roots.get(box.key)));

  const heirOf = (key: string): string => heirs.get(key) ?? `gone ${key}`;
  const isFlying = (key: string): boolean => places.get(key)?.landsOn !== undefined;
  const originOf = (key: string): string => places.get(key)?.origin ?? key;
  const ends = ({ shape }: Line, from: string, to: string): string => `${shape} ${from}>${to}`;
  const old = new Map(previous.lines.map((line) => [ends(line, line.from, line.to), line]));
  const kept = new Set<Line | undefined>();

  const lines = scene.lines.map((line): Tether => {
    const was = old.get(ends(line, originOf(line.from), originOf(line.to)));
    kept.add(was);
    const joinsCopy = isFlying(line.to) !== isFlying(line.from);
    const opacityAt = (time: number): number =>
      joinsCopy ? phase(time, 0.8, 1) : was ? 1 : phase(time, LIFTED, SETTLED);
    return { ...line, classes: was?.classes ?? withMarks(line.classes, []), opacityAt };
  });
  const cut = previous.lines
    .filter((line) => !kept.has(line))
    .map(
      (line): Tether => ({
        ...line,
        from: heirOf(line.from),
        to: heirOf(line.to),
        opacityAt: (time) => (line.shape === "down" && roots.has(line.to) ? 1 : 1 - phase(time, 0, 2 * LIFTED)),
      }),
    );
  return {
    boxes: [...gone, ...[...staying, ...copies].map((box) => arriving(box, before))],
    lines: [...cut, ...lines],
  };
}
