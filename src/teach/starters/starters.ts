// Sheets to start from. Every Markdown file in `starters/` is one, with a title and then a sentence about it.
const FILES = import.meta.glob<string>("./*.md", { query: "?raw", import: "default", eager: true });

export const STARTERS = Object.values(FILES).map((text) => {
  const [, title = "", about = ""] = /^# (.*)\n\n(.*?\.)\s/m.exec(text) ?? [];
  return { title, about, text };
});

export const BLANK_SHEET =
  "---\nhints: true\nfeedback: true\n---\n\n# Problem sheet\n\nAnswer every question, and then hand in.\n";
