// Steps of a reduction as text, Markdown or LaTeX, with each redex underlined.
import { formatCount, LimitError } from "../../core/limits.ts";
import { labellingOpener, nextStep, termOf } from "../../core/reduce/inspect.ts";
import { RULE_LABELS, type Rule } from "../../core/reduce/rules.ts";
import type { State } from "../../core/reduce/state.ts";
import { nameVariables } from "../../core/syntax/naming.ts";
import type { Notation } from "../../core/syntax/notation.ts";
import { nodesOf, type Outline, outline, reach } from "../../core/syntax/outline.ts";
import { latexOf } from "./latex.ts";
import { stretchesOf } from "./stretches.ts";

export type Format = "text" | "markdown" | "latex";

export const MAX_EXPORTED_NODES = 5000;

export interface Line {
  readonly step: number;
  /** The rule of the step that led here, unless the line is the first. */
  readonly rule: Rule | undefined;
  readonly root: Outline;
  readonly redex: Outline | undefined;
}

/** Throws a `LimitError` rather than cut a term short. */
export function lineOf(state: State, rule: Rule | undefined): Line {
  const tooLarge = new LimitError(
    `The term at step ${formatCount(state.steps)} has more than ${formatCount(MAX_EXPORTED_NODES)} nodes, too many to export.`,
  );
  if (state.depth > MAX_EXPORTED_NODES) throw tooLarge;
  const root = nameVariables(outline(termOf(state), MAX_EXPORTED_NODES, labellingOpener(state)));
  if (nodesOf(root).some(({ children }) => !children)) throw tooLarge;
  const site = nextStep(state)?.site;
  const path: number[] = [];
  for (let stack = site?.stack; stack; stack = stack.parent) path.push(stack.slot);
  return { step: state.steps, rule, root, redex: site && reach(root, path.reverse()) };
}

/** Makes text safe inside HTML inside a Markdown table. */
export const escapeMarkdown = (text: string): string =>
  text.replace(/[&<>*_|\\[\]~`$]/g, (character) => `&#${character.charCodeAt(0)};`);

const textsOf = ({ root, redex }: Line, notation: Notation): string[] =>
  stretchesOf(root, notation, redex).map((pieces) => pieces.map(({ text }) => text).join(""));
const labelOf = ({ rule }: Line): string => (rule ? RULE_LABELS[rule] : "");

function asText(lines: readonly Line[], notation: Notation): string[] {
  const digits = String(lines.at(-1)?.step).length;
  return lines.flatMap((line) => {
    const [before = "", inside = "", after] = textsOf(line, notation);
    const start =
      (lines.length > 1 ? `${String(line.step).padStart(digits)}  ${labelOf(line).padEnd(5)}  ` : "") + before;
    return [
      start + inside + after,
      ...(inside ? [" ".repeat(Array.from(start).length) + "‾".repeat(Array.from(inside).length)] : []),
    ];
  });
}

function asMarkdown(lines: readonly Line[], notation: Notation): string[] {
  const terms = lines.map((line) => {
    const [before, inside, after] = textsOf(line, notation).map(escapeMarkdown);
    return `<code>${before}${inside && `<ins>${inside}</ins>`}${after}</code>`;
  });
  if (lines.length === 1) return terms;
  return [
    "| Step | Rule | Term |",
    "| ---: | --- | --- |",
    ...lines.map((line, at) => `| ${line.step} | ${labelOf(line)} | ${terms[at]} |`),
  ];
}

function asLatex(lines: readonly Line[], notation: Notation): string[] {
  const terms = lines.map(({ root, redex }) => latexOf(root, notation, redex));
  if (lines.length === 1) return [`\\[ ${terms[0]} \\]`];
  const arrow = ({ rule }: Line): string =>
    !rule
      ? ""
      : `\\to_{${["beta", "delta", "eta"].includes(rule) ? `\\${rule}` : `\\mathrm{${RULE_LABELS[rule]}}`}}\\;`;
  const rows = lines.map((line, at) => `  ${arrow(line)} & ${terms[at]}${at < lines.length - 1 ? " \\\\" : ""}`);
  return ["% Needs \\usepackage{amsmath}.", "\\begin{align*}", ...rows, "\\end{align*}"];
}

export function writeTrace(lines: readonly Line[], format: Format, notation: Notation): string {
  return `${{ text: asText, markdown: asMarkdown, latex: asLatex }[format](lines, notation).join("\n")}\n`;
}
