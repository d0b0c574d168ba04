// A program that measures one normalizer on one term, so that each has a heap of its own.
// Its arguments are the normalizer's name and the program; it prints a `Trial` as JSON.
import { createHash } from "node:crypto";
import { isMainThread, Worker } from "node:worker_threads";
import { normalize } from "../src/core/nbe/normalize.ts";
import { readProgram } from "../src/core/syntax/program.ts";
import { preorder } from "../src/core/term/recursion.ts";
import type { Term } from "../src/core/term/term.ts";
import { normalizeLazily, normalizeStrictly, type Plain } from "./closure-normalizers.ts";
import { timeOf } from "./timing.ts";

export interface Trial {
  readonly milliseconds: number;
  /** The peak resident memory of the whole process. */
  readonly megabytes: number;
  /** Equal for results that are equal up to α. */
  readonly digest: string;
}

/** Each does the work, and gives a way to see the whole result afterwards. */
const NORMALIZERS = {
  betastep(term: Term): () => Term {
    const outcome = normalize(term);
    if (outcome.status !== "done") throw new Error(outcome.reason);
    return () => outcome.term(Infinity);
  },
  lazy: (term: Term): (() => Plain) => constant(normalizeLazily(term)),
  strict: (term: Term): (() => Plain) => constant(normalizeStrictly(term)),
} as const;

export type Normalizer = keyof typeof NORMALIZERS;

const constant = (result: Plain) => (): Plain => result;

function digestOf(result: Term | Plain): string {
  const tokens: number[] = [];
  preorder(result, (node) => {
    tokens.push(node.kind === "var" ? node.index : node.kind === "lam" ? -1 : -2);
    return node.kind === "app" ? [node.fn, node.arg] : node.kind === "lam" ? [node.body] : [];
  });
  return createHash("sha256").update(Int32Array.from(tokens)).digest("hex");
}

function measure(name: Normalizer, program: string): Trial {
  const term = readProgram(program).terms[0] as Term;
  const milliseconds = timeOf(() => NORMALIZERS[name](term), 1000, 3);
  const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
  return { milliseconds, megabytes, digest: digestOf(NORMALIZERS[name](term)()) };
}

const [name, program] = process.argv.slice(2) as [Normalizer, string];
// Only a thread's stack can be enlarged from within Node.
if (isMainThread && name === "strict")
  new Worker(new URL(import.meta.url), { argv: [name, program], resourceLimits: { stackSizeMb: 2000 } });
else console.log(JSON.stringify(measure(name, program)));
