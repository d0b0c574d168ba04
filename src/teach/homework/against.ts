// Marks a `.lc` file against the one that was set, with a verdict for each block of that.
import { placesIn } from "../../core/reduce/reducts.ts";
import { alphaEqual } from "../../core/subst/compare.ts";
import { expose } from "../../core/subst/delay.ts";
import type { Block, Homework } from "../../core/syntax/homework.ts";
import { positionOf, quote } from "../../core/syntax/source-error.ts";
import { type Exposed, free, type Term } from "../../core/term/term.ts";
import { code } from "../../explain/brief.ts";
import { checkBlock, type Verdict } from "./check-homework.ts";
import { type Salvaged, salvage } from "./salvage.ts";

export interface Terms {
  /** The definitions that students fill in. */
  readonly open: readonly string[];
  /** The operators that they may use, as in `b`. With none, they may use any. */
  readonly allow: readonly string[];
}

export interface Judged {
  readonly name: string;
  readonly verdict: Verdict | "missing" | "unreadable" | "changed";
  readonly line: number;
  readonly reason?: string;
}

const OPERATORS = ["a", "b", "d", "e", "n", "p", "*", "n*", "p*", "~"];

/** Reads a list such as `a,b,d` or `=a> =b>`. */
export const operatorsIn = (list: string): string[] =>
  (list.match(/[^\s,]+/g) ?? []).map((one) => one.replace(/[<=>]/g, ""));

/** Why homework cannot be marked on these terms, if it cannot. */
export function flawInTerms({ definitions, blocks }: Homework, { open, allow }: Terms): string | undefined {
  const used = new Set(blocks.flatMap((block) => termsOf(block).flatMap(namesIn)));
  const stray = open.find((name) => !definitions.has(name) && !used.has(name));
  const unknown = allow.find((one) => !OPERATORS.includes(one));
  if (stray !== undefined) return `The file that was set has no name ${quote(stray)} to leave open.`;
  if (unknown !== undefined) return `There is no operator ${quote(unknown)}. Use some of ${OPERATORS.join(", ")}.`;
  return blocks.length === 0 ? "The file that was set has no eval or conf block." : undefined;
}

const termsOf = ({ start, steps }: Block): Exposed[] => [start, ...steps.map(({ term }) => term)];

function namesIn(term: Exposed): string[] {
  return [...placesIn(term)].flatMap(({ node }) =>
    node.kind === "def" ? node.definition.name : node.kind === "free" ? node.name : [],
  );
}

function byName(term: Term): Exposed {
  const node = expose(term);
  return node.kind === "def" ? free(node.definition.name) : node;
}

const isAsWritten = (a: Exposed, b: Exposed): boolean => alphaEqual(a, b, { openers: [byName, byName] });

function* judge(
  set: Homework,
  asked: Block,
  { homework, broken, text }: Salvaged,
  { open, allow }: Terms,
): Generator<void, Omit<Judged, "name">> {
  const { name } = asked.name;
  const at = (from: number, verdict: Judged["verdict"], reason?: string): Omit<Judged, "name"> => ({
    line: positionOf(text, from).line,
    verdict,
    reason,
  });
  const block = homework.blocks.find((one) => one.name.name === name);
  const spoiled = broken.find((one) => one.isBlock && one.name === name);
  if (spoiled) return at(spoiled.error.from, "unreadable", spoiled.error.message);
  if (!block) return at(0, "missing", "There is no block of this name.");

  const used = new Set(termsOf(block).flatMap(namesIn));
  for (const one of used)
    for (const inner of namesIn(homework.definitions.get(one)?.definition.body ?? free(one))) used.add(inner);
  const unread = broken.find((one) => !one.isBlock && used.has(one.name));
  if (unread)
    return at(
      unread.error.from,
      "unreadable",
      `It uses ${code(unread.name)}, which cannot be read. ${unread.error.message}`,
    );

  const [last, askedLast] = [termsOf(block).at(-1) as Exposed, asked.steps.at(-1)?.term];
  if (!isAsWritten(block.start, asked.start))
    return at(block.syntax.from, "changed", "The first term is not the one that was set.");
  if (askedLast && !isAsWritten(last, askedLast))
    return at((block.steps.at(-1) ?? block.name).from, "changed", "The last term is not the one that was set.");
  if (asked.mustFinish && !block.mustFinish) return at(block.name.from, "changed", "It was set as `eval`, not `conf`.");
  const given = new Set([...set.definitions.keys(), ...termsOf(asked).flatMap(namesIn)]);
  for (const one of used) {
    const [before, after] = [set, homework].map(({ definitions }) => definitions.get(one)?.definition.body);
    if (!given.has(one) || open.includes(one) || (before && after ? isAsWritten(before, after) : before === after))
      continue;
    const where = homework.declarations.find((declaration) => declaration.name.name === one)?.name ?? block.name;
    return at(where.from, "changed", `It uses ${code(one)}, which is not defined as it was given.`);
  }
  const allowed = [...allow, ...asked.steps.map(({ relation }) => relation)];
  const banned = allow.length > 0 && block.steps.find(({ relation }) => !allowed.includes(relation));
  if (banned)
    return at(
      banned.from,
      "invalid",
      `${code(banned.operator)} is not allowed here. Use ${[...new Set(allowed)].map((one) => code(`=${one}>`)).join(", ")}.`,
    );
  const { worst } = yield* checkBlock(block);
  return at((worst ?? block.name).from, worst?.verdict ?? "ok", worst?.message);
}

export function* checkAgainst(set: Homework, text: string, terms: Terms): Generator<void, Judged[]> {
  const salvaged = yield* salvage(text);
  const judged: Judged[] = [];
  for (const asked of set.blocks)
    judged.push({ name: asked.name.name, ...(yield* judge(set, asked, salvaged, terms)) });
  return judged;
}
