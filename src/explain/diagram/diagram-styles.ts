// The light theme's look of each class, as SVG presentation attributes. A later class overrides an earlier one.

type Styles = Readonly<Record<string, Readonly<Record<string, string | number>>>>;

export const PATH_STYLES: Styles = {
  stroke: { fill: "none", "stroke-linecap": "square" },
  plain: { stroke: "#1e1f26" },
  rewritten: { stroke: "#4a47d1" },
  redex: { stroke: "#4a47d1" },
  argument: { stroke: "#d96a12" },
  target: { stroke: "#d96a12", "stroke-linecap": "butt", "stroke-dasharray": "4 3" },
  rail: { fill: "none", stroke: "#9b988f" },
  patch: { stroke: "none" },
  landed: { fill: "#fff2a8", opacity: 0.5 },
  lifted: { fill: "#ffe8d1" },
  replaced: { fill: "#ecebfd" },
};

export const BOX_STYLES: Styles = {
  bare: { fill: "none", stroke: "none" },
};
