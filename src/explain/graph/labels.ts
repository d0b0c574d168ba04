// Labels for terms too long to write whole. Each shows the stretch in which its term differs from a neighbour.

/** The share of a label that comes before the difference. */
const LEAD = 0.3;

function firstDifference(a: readonly string[], b: readonly string[]): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at;
}

/** At most `length` characters, with the one at `point` among them, and a `…` for each end that is cut. */
function around(text: readonly string[], point: number, length: number): string {
  if (text.length <= length) return text.join("");
  if (point < (1 - LEAD) * length) return `${text.slice(0, length - 1).join("")}…`;
  let from = Math.min(point - Math.floor(LEAD * length), text.length - length + 1);
  const word = text.indexOf(" ", from - 1) + 1;
  if (word > 0 && word <= point) from = word;
  const reachesEnd = text.length - from < length;
  return `…${text.slice(from, from + length - (reachesEnd ? 1 : 2)).join("")}${reachesEnd ? "" : "…"}`;
}

/** Two stretches in one label, for a term that is told apart only by two differences together. */
function aroundBoth(text: readonly string[], first: number, second: number, length: number): string {
  const half = Math.ceil(length / 2);
  return around(text, first, half) + around(text, second, length - half + 1).slice(1);
}

/** The part of `text` that shows how it differs from `other`. */
export function excerpt(text: string, other: string | undefined, length: number): string {
  const characters = Array.from(text);
  return around(characters, other === undefined ? 0 : firstDifference(characters, Array.from(other)), length);
}

export interface Wanted {
  readonly text: string;
  /** The text of the term that it is a step from. */
  readonly neighbour?: string;
  readonly length: number;
}

/** Labels that start alike for this long read the same, wherever each is cut. */
const GLANCE = 24;
const MAX_POINTS = 8;

/** No two labels are the same. One that would be shows where it differs from some other term, or else is numbered. */
export function distinctLabels(wanted: readonly Wanted[]): string[] {
  const characters = wanted.map(({ text }) => Array.from(text));
  const taken = new Map<string, number>();

  function labelFor({ text, neighbour, length }: Wanted, at: number): string {
    const own = characters[at] as string[];
    const first = excerpt(text, neighbour, length);
    const double = taken.get(first.slice(0, GLANCE));
    if (double === undefined || (first === text && !taken.has(first))) return first;
    const others = [characters[double] as string[], ...characters.toSpliced(at, 1)];
    const points = [...new Set(others.map((other) => firstDifference(own, other)))].slice(0, MAX_POINTS);
    const pairs = points.flatMap((a) => points.filter((b) => b > a + length / 2).map((b) => [a, b] as const));
    const labels = [
      first,
      ...points.map((point) => around(own, point, length)),
      ...(first === text ? [] : pairs.map(([a, b]) => aroundBoth(own, a, b, length))),
    ];
    const number = ` #${at + 1}`;
    return (
      labels.find((label) => !taken.has(label.slice(0, GLANCE))) ??
      labels.find((label) => !taken.has(label)) ??
      excerpt(text, neighbour, length - number.length) + number
    );
  }

  return wanted.map((one, at) => {
    const label = labelFor(one, at);
    taken.set(label, at).set(label.slice(0, GLANCE), at);
    return label;
  });
}
