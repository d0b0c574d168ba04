// How scenes look on the light page, as SVG attributes for each class. As in a style sheet, later rows win.

export type Attributes = Readonly<Record<string, string | number>>;
/** The row under the empty name is for everything. */
export type Styles = Readonly<Record<string, Attributes>>;

export const COLOURS = {
  surface: "#ffffff",
  sunken: "#f1efea",
  border: "#e0ddd5",
  stroke: "#9b988f",
  ink: "#1e1f26",
  muted: "#5d5e68",
  accent: "#4a47d1",
  accentTint: "#ecebfd",
  argument: "#a23f00",
  argumentTint: "#ffe8d1",
  second: "#00665f",
  secondTint: "#d5f3ee",
  newTint: "#fff2a8",
  literal: "#1b5e9e",
  danger: "#b3261e",
  dangerTint: "#fdeceb",
  success: "#1d6b36",
  successTint: "#e9f6ec",
  lifted: "#d96a12",
} as const;

const { surface, sunken, stroke, ink, muted, accent, argument, second, literal } = COLOURS;
const BOLD = { "font-weight": 700 };
const HEAVY_BOX = { stroke: accent, "stroke-width": 3 };
const HEAVY_LINE = { stroke: accent, "stroke-width": 2.4 };
const DOTTED = { "stroke-dasharray": "2 4", "stroke-linecap": "round" };
/** Keeps a text clear of the lines that it stands among. */
const HALO = { stroke: surface, "stroke-width": 5, "stroke-linejoin": "round", "paint-order": "stroke" };

export const BOX_STYLES: Styles = {
  "": { fill: surface, stroke, "stroke-width": 1.2 },
  vertex: {},
  frame: {},
  dot: { fill: stroke },
  binder: { fill: sunken },
  link: { fill: sunken },
  end: { fill: sunken },
  fold: { fill: sunken, "stroke-dasharray": "4 3" },
  "in-new": { fill: COLOURS.newTint },
  "in-new-argument": { fill: COLOURS.newTint },
  "in-new-second": { fill: COLOURS.newTint },
  "in-redex": { fill: COLOURS.accentTint, stroke: accent, "stroke-width": 2 },
  "in-stuck": { fill: COLOURS.dangerTint, stroke: COLOURS.danger },
  "target-argument": { stroke: argument },
  "in-argument": { fill: COLOURS.argumentTint, stroke: argument },
  "target-second": { stroke: second },
  "in-second": { fill: COLOURS.secondTint, stroke: second },
  "fate-argument": { stroke: argument },
  "fate-second": { stroke: second },
  "fate-shifted": { stroke: literal, "stroke-dasharray": "4 3" },
  pickable: { stroke: accent, "stroke-width": 2 },
  waiting: { stroke: COLOURS.border },
  traveller: { fill: accent, stroke: accent },
  entering: { "stroke-width": 2 },
  current: HEAVY_BOX,
  visited: HEAVY_BOX,
  normal: { fill: COLOURS.successTint, stroke: COLOURS.success, "stroke-width": 4 },
  sign: { stroke: accent },
  here: { fill: accent },
  bare: { fill: "none", stroke: "none" },
};

/** By the part that a text is, and then by the classes of its box. */
export const TEXT_STYLES = {
  label: {
    "": { fill: ink },
    keyword: { fill: accent },
    literal: { fill: literal },
    definition: BOLD,
    free: { "font-style": "italic" },
    shared: { fill: second, ...BOLD },
    comment: { fill: muted },
    "target-argument": { fill: argument, ...BOLD },
    "target-second": { fill: second, ...BOLD },
    waiting: { fill: muted },
    traveller: { fill: surface },
    here: { fill: surface },
  },
  subscript: { "": { fill: muted } },
  over: { "": { fill: muted } },
  note: { "": { fill: muted }, "fate-shifted": { fill: literal } },
  badge: { "": { fill: muted, ...HALO }, visited: { fill: accent, ...BOLD } },
  edge: { "": { fill: ink, ...BOLD, ...HALO } },
} as const satisfies Record<string, Styles>;

export const LINE_STYLES: Styles = {
  "": { fill: "none", stroke, "stroke-width": 1.4 },
  merging: { stroke: argument },
  "in-argument": { stroke: argument },
  "target-argument": { stroke: argument },
  "in-second": { stroke: second },
  "target-second": { stroke: second },
  "in-redex": HEAVY_LINE,
  carries: HEAVY_LINE,
  visited: HEAVY_LINE,
  arc: DOTTED,
  gives: DOTTED,
  binding: { stroke: second, "stroke-width": 2.2, "stroke-dasharray": "6 3" },
};

export const PATH_STYLES: Styles = {
  "": { fill: "none", stroke: ink, "stroke-width": 1.4 },
  plain: {},
  // The diagram's
  stroke: { "stroke-linecap": "square" },
  rewritten: { stroke: accent },
  redex: { stroke: accent },
  argument: { stroke: COLOURS.lifted },
  target: { stroke: COLOURS.lifted, "stroke-linecap": "butt", "stroke-dasharray": "4 3" },
  rail: { stroke },
  patch: { stroke: "none" },
  landed: { fill: COLOURS.newTint, opacity: 0.5 },
  lifted: { fill: COLOURS.argumentTint },
  replaced: { fill: COLOURS.accentTint },
  // The graph's
  edges: { stroke },
  fine: { "stroke-width": 0.7, opacity: 0.45 },
  path: { stroke: accent, "stroke-width": 3 },
  cycle: { stroke: COLOURS.danger, "stroke-width": 2, "stroke-dasharray": "5 3" },
  tail: { fill: accent, stroke: "none" },
  beyond: { stroke: accent, "stroke-width": 3, "stroke-dasharray": "1 6", "stroke-linecap": "round" },
};

export function styleOf(styles: Styles, classes: string): Attributes {
  const names = ["", ...classes.split(" ")];
  return Object.assign({}, ...Object.entries(styles).flatMap(([name, style]) => (names.includes(name) ? [style] : [])));
}
