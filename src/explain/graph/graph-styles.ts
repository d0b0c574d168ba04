// The light theme's look of each class, as SVG presentation attributes. A later class overrides an earlier one.

type Styles = Readonly<Record<string, Readonly<Record<string, string | number>>>>;

export const PATH_STYLES: Styles = {
  edges: { fill: "none", stroke: "#9b988f" },
  plain: { "stroke-width": 1.4 },
  fine: { "stroke-width": 0.7, opacity: 0.45 },
  path: { stroke: "#4a47d1", "stroke-width": 3 },
  cycle: { stroke: "#b3261e", "stroke-width": 2, "stroke-dasharray": "5 3" },
  tail: { fill: "#4a47d1", stroke: "none" },
  beyond: { stroke: "#4a47d1", "stroke-width": 3, "stroke-dasharray": "1 6", "stroke-linecap": "round" },
};

/** `color` is the label's. */
export const BOX_STYLES: Styles = {
  vertex: { fill: "#ffffff", stroke: "#9b988f", "stroke-width": 1.2, color: "#1e1f26" },
  dot: { fill: "#9b988f" },
  fold: { fill: "#f1efea", "stroke-dasharray": "4 3" },
  "in-redex": { fill: "#ecebfd", stroke: "#4a47d1", "stroke-width": 2 },
  normal: { fill: "#e9f6ec", stroke: "#1d6b36", "stroke-width": 4 },
  sign: { stroke: "#4a47d1" },
  here: { fill: "#4a47d1", color: "#ffffff" },
  bare: { fill: "none", stroke: "none" },
};
