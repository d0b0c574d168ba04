// A trace as a Typst grid, which breaks across pages. All of the user's text is in string literals.
import { CELL_EMS, isForeign, PRINT_POINTS } from "../text/cells.ts";
import { runsOf, type Token, textOf, withRedex } from "../text/tokens.ts";
import type { TokenLine } from "../text/wrap.ts";
import { BRACKET_COLOURS, COLOURS, colouredMetrics, GUTTER, marginColumns } from "./coloured.ts";
import { labelOf, type TableRow } from "./table.ts";
import { charactersIn } from "./width.ts";
import type { Writer } from "./writer.ts";

/** A row of at most this many lines stays on one page. */
const KEPT_LINES = 6;

export const PRELUDE = [
  `set text(font: "DejaVu Sans Mono", size: ${PRINT_POINTS}pt, ligatures: false, hyphenate: false, dir: ltr)`,
  "set par(justify: false, leading: 0.65em)",
  `let colours = (${BRACKET_COLOURS.map((colour) => `rgb("${colour}")`).join(", ")})`,
  "let b(depth, bracket) = text(colours.at(calc.rem(depth, colours.len())), weight: 700, bracket)",
  `let note = text.with(rgb("${COLOURS.note}"))`,
  `let redex = underline.with(stroke: 0.07em + rgb("${COLOURS.redex}"), offset: 0.38em, evade: false)`,
  "let whole = grid.cell.with(breakable: false)",
];

const literal = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;
export const ems = (cells: number): string => `${(cells * CELL_EMS).toFixed(3)}em`;
const isNote = ({ role }: Token): boolean => role === "note" || role === "continued";

function run(tokens: readonly [Token, ...Token[]]): string {
  const [first, text] = [tokens[0], textOf(tokens)];
  if (first.bracket) return `b(${first.bracket.depth}, ${literal(text)})`;
  // The marks keep two names that are written from the right from changing places.
  const content = isForeign(text) ? literal(text).replace(/[ ()]/g, "\\u{200e}$&") : literal(text);
  return isNote(first) ? `note(${content})` : content;
}

const written = (tokens: readonly Token[]): string =>
  runsOf(tokens, (token) => (token.bracket ? token : isNote(token)))
    .map(run)
    .join(" + ");

export const typstLine = ({ indent, items }: TokenLine): string =>
  [...(indent > 0 ? [`h(${ems(indent)})`] : []), ...withRedex(items, written, (redex) => `redex(${redex})`)].join(
    " + ",
  );

function cell(lines: readonly (TokenLine | undefined)[]): string {
  const shown = lines.flatMap((one) => (one ? [typstLine(one)] : []));
  if (shown.length <= 1) return shown[0] ?? '""';
  // A block joins its lines without the nesting that a long sum would have.
  const joined = `{\n      ${shown.join("; linebreak()\n      ")}\n    }`;
  return shown.length <= KEPT_LINES ? `whole(${joined})` : joined;
}

export const TYPST: Writer = {
  metrics: (rows, width) => colouredMetrics(rows, charactersIn(width, PRINT_POINTS * CELL_EMS)),
  write({ rows, terms, reasons }) {
    const margin = rows.length > 1 ? marginColumns(rows) : [];
    const columns = [...margin, ...(reasons > 0 ? [terms + GUTTER, reasons] : [terms])];
    function cellsOf({ lines }: TableRow): string[] {
      if (reasons > 0) return [cell(lines.map(({ term }) => term)), cell(lines.map(({ reason }) => reason))];
      return [cell(lines.map(({ term, reason }) => term ?? (reason && { ...reason, indent: reason.indent + GUTTER })))];
    }
    const marginOf = (row: TableRow): string[] =>
      margin.length > 0
        ? [`note(${literal(String(row.step).padStart((margin[0] as number) - 2))})`, `note(${literal(labelOf(row))})`]
        : [];
    return [
      "#{",
      ...PRELUDE.map((statement) => `  ${statement}`),
      "  grid(",
      `    columns: (${columns.map(ems).join(", ")},), row-gutter: 0.95em, align: left + top,`,
      ...rows.map((row) => `    ${[...marginOf(row), ...cellsOf(row)].join(", ")},`),
      "  )",
      "}",
    ];
  },
};
