// Finding the `betastep` blocks in what Markdown tools and highlighters write.

const MARKED = [
  ".language-betastep", // CommonMark's on the code, and Jekyll's on a wrapper
  ".lang-betastep",
  ".highlight-betastep", // Sphinx
  ".highlight.betastep", // Material for MkDocs
  "pre.betastep", // pandoc
  "code.betastep", // reveal.js
  "[data-lang=betastep]",
  "[data-language=betastep]",
].join();

/** Each block's outermost element. Inline code is no block. */
export function findBlocks(): HTMLElement[] {
  const found = new Set(
    [...document.querySelectorAll<HTMLElement>(MARKED)].flatMap(
      (marked) => marked.closest("pre") ?? (marked.querySelector("pre") ? marked : []),
    ),
  );
  for (const block of found) for (const inner of block.querySelectorAll<HTMLElement>("*")) found.delete(inner);
  return [...found];
}

const DECORATIONS = "button, .linenos, .lineno, .ln, .hljs-ln-numbers";

/** The text as its author wrote it, without the line numbers and buttons that were added since. */
export function textOf(block: HTMLElement): string {
  // A column of line numbers is a `pre` too, and comes first.
  const pre = [...block.querySelectorAll("pre")].at(-1) ?? block;
  const copy = (pre.querySelector("code") ?? pre).cloneNode(true) as HTMLElement;
  for (const decoration of copy.querySelectorAll(DECORATIONS)) decoration.remove();
  for (const lineEnd of copy.querySelectorAll("br, tr")) lineEnd.after("\n");
  const lines = copy.textContent
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split("\n");
  // A block written in HTML is often indented with its tags.
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(indent)).join("\n");
}
