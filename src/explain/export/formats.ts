export const FORMATS = ["text", "markdown", "latex", "typst", "svg"] as const;
export type Format = (typeof FORMATS)[number];

export const FORMAT_LABELS: Readonly<Record<Format, string>> = {
  text: "text",
  markdown: "Markdown",
  latex: "LaTeX",
  typst: "Typst",
  svg: "SVG",
};

export const EXTENSIONS: Readonly<Record<Format, string>> = {
  text: "txt",
  markdown: "md",
  latex: "tex",
  typst: "typ",
  svg: "svg",
};
