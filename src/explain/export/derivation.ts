// A whole typing derivation as text, Markdown or LaTeX.

import { LimitError } from "../../core/limits.ts";
import type { Outline } from "../../core/syntax/outline.ts";
import { printOutline } from "../../core/syntax/print.ts";
import { fold, preorder } from "../../core/term/recursion.ts";
import type { Term } from "../../core/term/term.ts";
import { RULES } from "../../core/types/infer.ts";
import { alphabet, printTypes } from "../../core/types/print.ts";
import type { Scheme } from "../../core/types/solver.ts";
import type { Type } from "../../core/types/type.ts";
import type { Reduction } from "../reduction/reduction.ts";
import { outlinesOf } from "../types/derivation.ts";
import { type Judgement, recordInference } from "../types/recording.ts";
import { noted } from "../types/report.ts";
import { isSmall, TOO_LARGE } from "../types/stepper.ts";
import type { DerivationFormat } from "./formats.ts";
import { latexName, latexOf, latexType } from "./latex.ts";
import { escapeMarkdown } from "./trace-markdown.ts";

/** TeX allows 255 nested groups, and each level of a proof takes several. */
const MAX_LATEX_DEPTH = 25;

interface Sequent {
  readonly depth: number;
  readonly context: readonly (readonly [name: string, type: string])[];
  readonly node: Outline;
  readonly type: string;
  readonly rule: string;
}

export function writeDerivation(reduction: Reduction, term: number, format: DerivationFormat): string {
  if (!isSmall(reduction)) throw new LimitError(TOO_LARGE);
  const { program, notes } = noted(reduction.source);
  const style = { nameOf: alphabet(), plainNodes: 200, maxCharacters: 2000 };
  const { root, result, bindings } = recordInference(program.terms.at(term) as Term, { notes }, false, style);
  if (result.type === undefined || !root)
    throw new LimitError(`This term has no derivation. ${"message" in result ? result.message : ""}`);

  const print = (type: Type): string => printTypes([type], bindings, style)[0] as string;
  const scheme = ({ type, generic }: Scheme): string =>
    (generic ? `∀${[...generic].map(style.nameOf).join(" ")}. ` : "") + print(type);
  const outlines = outlinesOf(root);
  const sequents = new Map<Judgement, Sequent>();
  preorder(root, (judgement) => {
    const node = outlines.get(judgement) as Outline;
    const { context = result.assumptions, depth = -1 } = (judgement.parent && sequents.get(judgement.parent)) ?? {};
    const given = judgement.given.map((one, at) => [node.binds[at]?.name ?? "", scheme(one)] as const);
    sequents.set(judgement, {
      depth: depth + 1,
      context: [...context, ...given],
      node,
      type: print(judgement.type as Type),
      rule: RULES[node.term.kind],
    });
    return judgement.premises;
  });

  const all = [...sequents.values()];
  const plain = ({ context, node, type }: Sequent): string =>
    `${context.map((entry) => entry.join(" : ")).join(", ")} ⊢ ${printOutline(node, "named")} : ${type}`.trim();
  if (format === "text") return all.map((one) => `${"  ".repeat(one.depth)}${plain(one)}   (${one.rule})\n`).join("");
  if (format === "markdown")
    return all
      .map((one) => `${"  ".repeat(one.depth)}- <code>${escapeMarkdown(plain(one))}</code> (${one.rule})\n`)
      .join("");

  if (all.some(({ depth }) => depth > MAX_LATEX_DEPTH))
    throw new LimitError(`A derivation of more than ${MAX_LATEX_DEPTH} levels is too deep for TeX.`);
  const proof = fold<Judgement, string>(
    root,
    ({ premises }) => premises,
    (judgement, premises) => {
      const { context, node, type, rule } = sequents.get(judgement) as Sequent;
      const assumed = context.map(([name, its]) => `${latexName(name)} : ${latexType(its)}`).join(",\\; ");
      return `\\dfrac{${premises.join("\n\\quad ")}}\n{${assumed} \\vdash ${latexOf(node, "named")} : ${latexType(type)}}\\,\\mbox{\\scriptsize ${rule}}`;
    },
  );
  return `% Needs \\usepackage{amsmath}.\n\\[\n${proof}\n\\]\n`;
}
