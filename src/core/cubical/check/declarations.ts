// Checking what stands at the top of a file.

import type { DataType, Definition, Field, Term } from "../eval/term.ts";
import type { Value } from "../eval/value.ts";
import { call, type Work } from "../eval/work.ts";
import { nodeOf } from "../quote.ts";
import type { Parameter, Syntax, WrittenConstructor, WrittenDefinition, WrittenType } from "../syntax/tree.ts";
import { checkFaces } from "./kan.ts";
import { CheckError, Scope, type Typed } from "./scope.ts";
import type { Signature } from "./signature.ts";
import { check, checkParameter, checkType, infer } from "./terms.ts";

function* runPostponed({ postponed }: Signature): Work<void> {
  for (const work of postponed.splice(0)) yield* call(work);
}

export function* inferAlone(signature: Signature, syntax: Syntax): Work<Typed> {
  // An earlier term that failed may have left some.
  signature.postponed.length = 0;
  const typed = yield* infer(signature.top, syntax);
  yield* runPostponed(signature);
  return typed;
}

export function* checkDefinition(
  signature: Signature,
  { name, type: written, body, mayUseItself }: WrittenDefinition,
): Work<void> {
  const { top } = signature;
  signature.requireUnused(name);
  const inferred = written ? undefined : yield* infer(top, body);
  const type = inferred?.type ?? top.value(yield* checkType(top, written as Syntax));
  const definition: Definition = { sort: "definition", name: name.name, type };
  signature.declare(name, definition);
  signature.current = definition;
  // Its own name is as opaque as a variable, so evaluation is not closed.
  definition.body =
    inferred?.term ?? (yield* check(mayUseItself ? new Scope(signature, top.context.opened) : top, body, type));
  signature.current = undefined;
  definition.value = top.value(definition.body);
  yield* runPostponed(signature);
}

function* checkTelescope(outer: Scope, entries: readonly Parameter[]): Work<[Scope, Field[]]> {
  const fields: Field[] = [];
  const uses: { count: number }[] = [];
  const mentions = (): number => uses.reduce((sum, { count }) => sum + count, 0);
  let scope = outer;
  for (const entry of entries) {
    const before = mentions();
    const type = yield* checkParameter(scope, entry);
    fields.push({ name: entry.name, type, isDependent: mentions() > before });
    scope = scope.withVariable(entry.name, scope.value(type));
    if (scope.innermost) uses.push(scope.innermost.uses);
  }
  return [scope, fields];
}

/** The parts that decide whether a boundary is coherent, or nothing if this node makes it incoherent. */
function* coherentParts(node: Term): Work<readonly Term[] | undefined> {
  switch (node.tag) {
    case "var":
    case "U":
    case "pi":
    case "sigma":
    case "wrapper":
    case "path":
    case "Glue":
    case "data":
      return [];
    case "con":
      return node.fields;
    case "lam":
    case "dimLam":
      return [node.body.body];
    case "pair":
      return [node.first, node.second];
    case "pack":
      return [node.of];
    case "glue":
      return [node.base, ...node.parts.map(({ body }) => body)];
    case "hcom": {
      const type = yield* nodeOf(node.type);
      return type.tag === "data" && type.of.isHigher
        ? [node.base, ...node.tubes.map(({ body }) => body.body)]
        : undefined;
    }
    default:
      return undefined;
  }
}

function* areCoherent(normalForms: readonly Term[]): Work<boolean> {
  const waiting = [...normalForms];
  for (let term = waiting.pop(); term; term = waiting.pop()) {
    const parts = yield* coherentParts(yield* call(nodeOf(term)));
    if (!parts) return false;
    waiting.push(...parts);
  }
  return true;
}

function* checkConstructor(outer: Scope, owner: DataType, itself: Value, written: WrittenConstructor): Work<void> {
  const firstDim = written.fields.findLastIndex(({ type }) => type?.form !== "I") + 1;
  const dims = written.fields.slice(firstDim);
  const early = written.fields.slice(0, owner.isHigher ? firstDim : undefined).find(({ type }) => type?.form === "I");
  if (early)
    throw new CheckError(
      owner.isHigher ? "Interval fields come last." : "Only a “higher inductive” type has interval fields.",
      early,
    );
  const [withFields, fields] = yield* checkTelescope(outer, written.fields.slice(0, firstDim));
  const scope = dims.reduce((inner, { name }) => inner.withDim(name), withFields);
  const boundary = yield* checkFaces(scope, written.boundary, (inner, { body }) => check(inner, body, itself));
  const isCoherent = yield* areCoherent(
    boundary.map((side) => scope.assuming(side).term(scope.assuming(side).value(side.body))),
  );
  const position = owner.constructors.length;
  const declared = {
    sort: "constructor",
    name: written.name,
    owner,
    position,
    fields,
    dimCount: dims.length,
    boundary,
    isCoherent,
  } as const;
  scope.signature.declare(written, declared);
  owner.constructors.push(declared);
}

export function* checkDataType(
  signature: Signature,
  { name, isHigher, parameters: written, constructors }: WrittenType,
): Work<void> {
  const [scope, parameters] = yield* checkTelescope(signature.top, written);
  const of: DataType = { sort: "type", name: name.name, isHigher, parameters, constructors: [], isComplete: false };
  signature.declare(name, of);
  const itself: Value = {
    kind: "data",
    of,
    parameters: parameters.map((_, at) => scope.environment.lookup(parameters.length - 1 - at)),
  };
  for (const one of constructors) yield* checkConstructor(scope, of, itself, one);
  of.isComplete = true;
  yield* runPostponed(signature);
}
