import { def, type Term } from "../term/term.ts";
import { buildTerm } from "./build.ts";
import { tokenize } from "./lexer.ts";
import { parseItems } from "./parse-items.ts";
import { PRELUDE } from "./prelude-table.ts";
import { analyseScopes } from "./scopes.ts";
import type { Syntax } from "./tree.ts";

let written: ReadonlyMap<string, Syntax> | undefined;

function parse(source: string): Syntax {
  const syntax = parseItems(tokenize(source), "named").terms[0] as Syntax;
  analyseScopes(syntax, "named");
  return syntax;
}

/**
 * The prelude's names, less those that `isHidden`. Where one entry uses a hidden one, that is
 * written out, since its name would now mean something else.
 */
export function preludeFor(isHidden: (name: string) => boolean, bindTwo: boolean): Map<string, Term> {
  written ??= new Map(PRELUDE.map(({ name, source }) => [name, parse(source)]));
  const all = new Map<string, Term>();
  for (const [name, syntax] of written) {
    const body = buildTerm(syntax, { bindTwo, meaningOf: ({ text }) => all.get(text) as Term }).term;
    all.set(name, isHidden(name) ? body : def({ name, origin: "prelude", body }));
  }
  return new Map([...all].filter(([name]) => !isHidden(name)));
}
