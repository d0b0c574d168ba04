// What a name or a level refers to.
import { quote } from "../../syntax/source-error.ts";
import { type Dim, FIRST_VARIABLE } from "../eval/interval.ts";
import type { Global } from "../eval/term.ts";
import type { Name, Syntax } from "../syntax/tree.ts";
import { CheckError, type Local, type Scope } from "./scope.ts";

function atLevel({ signature, locals }: Scope, text: string, isDim: boolean): Local | Global | undefined {
  const [first, second] = text.replaceAll("@", "").split("#").map(Number) as [number, number?];
  if (!text.startsWith("@@")) return locals.filter(({ type, isHidden }) => !isHidden && !type === isDim)[first];
  const global = signature.declared[first]?.global;
  return second === undefined ? global : global?.sort === "type" ? global.constructors[second] : undefined;
}

function named(scope: Scope, name: string): Local | Global | undefined {
  for (let local = scope.innermost; local; local = local.outer)
    if (local.name === name && !local.isHidden) return local;
  return scope.signature.globals.get(name);
}

/** Undefined if the syntax is neither a name nor a level. */
export function resolve(scope: Scope, syntax: Syntax, isDim: boolean = false): Local | Global | undefined {
  if (syntax.form !== "name" && syntax.form !== "level") return undefined;
  const found = syntax.form === "name" ? named(scope, syntax.text) : atLevel(scope, syntax.text, isDim);
  if (found) return found;
  const isOwnName = (scope.signature.place as Partial<Name>).name === syntax.text;
  const advice = syntax.text.startsWith("λ")
    ? " Put a space after the λ."
    : isOwnName
      ? " Only the body of a definition with a stated type may use it."
      : "";
  throw new CheckError(`${quote(syntax.text)} is not in scope.${advice}`, syntax);
}

export function checkDim(scope: Scope, syntax: Syntax): Dim {
  if (syntax.form === "0" || syntax.form === "1") return Number(syntax.form);
  const found = resolve(scope, syntax, true);
  if (!found || "sort" in found || found.type) throw new CheckError("Expected 0, 1 or an interval variable.", syntax);
  found.uses.count++;
  return found.level + FIRST_VARIABLE;
}
