// Terms to values, by need.

import { Closure } from "./closures.ts";
import { coe } from "./coe.ts";
import { construct, matched } from "./data.ts";
import { apply, applyDim, project, unpack } from "./eliminate.ts";
import type { Environment } from "./environment.ts";
import { glue, glueType, unglue } from "./glue.ts";
import { com, hcom } from "./hcom.ts";
import { ALWAYS, type Context, type Dim } from "./interval.ts";
import type { Each } from "./moving.ts";
import { concatenation, inverse, mapped, refl } from "./paths.ts";
import { bind, equation, face, tube } from "./systems.ts";
import type { Bound, Definition, Ends, Face, Lazy, Origin, Term } from "./term.ts";
import { type Eliminator, type Faces, later, type Tubes, UNIVERSE, type Value } from "./value.ts";
import type { Result, Step } from "./work.ts";

interface Code {
  readonly environment: Environment;
  readonly body: Term;
}

const codeParts = ({ environment, body }: Code, each: Each): Code => ({
  environment: each.environment(environment),
  body: each.code(body),
});

const underTerm = (context: Context, { environment, body }: Code, value: Value): Result =>
  evaluate(context, environment.with(value), body);
const underDim = (context: Context, { environment, body }: Code, dim: Dim): Result =>
  evaluate(context, environment.withDim(dim), body);

/** While its definition is being checked, the call is tried again at every forcing, until it can unfold. */
export function recursiveCall(context: Context, definition: Definition, isOpaque: boolean): Value {
  return (!isOpaque && definition.value) || { kind: "self", definition, mask: isOpaque ? 0 : ALWAYS, context };
}

export function delay(context: Context, environment: Environment, term: Term): Value {
  if (term.tag === "var") return environment.lookup(term.index);
  return term.tag === "global"
    ? (term.definition.value as Value)
    : later(() => evaluate(context, environment, term), context.classes.length === 0);
}

function* evaluateLazy(context: Context, environment: Environment, term: Lazy): Step {
  term.known ??= yield* term.read();
  return evaluate(context, environment, term.known);
}

/** It waits for the driver, so that a long chain of `let`s needs no stack. */
function* evaluateLet(context: Context, environment: Environment, value: Term, body: Term): Step {
  return evaluate(context, environment.with(yield delay(context, environment, value)), body);
}

export function facesOf(context: Context, environment: Environment, faces: readonly Face[]): Faces {
  return faces.map(({ left, right, body }) =>
    face(context, equation(environment.dim(left), environment.dim(right)), (inner) =>
      evaluate(inner, environment, body),
    ),
  );
}

function tubesOf(context: Context, environment: Environment, tubes: readonly Face<Bound>[]): Tubes {
  return tubes.map(({ left, right, body: { name, body } }) =>
    tube(
      context,
      equation(environment.dim(left), environment.dim(right)),
      (inner, i) => evaluate(inner, environment.withDim(i), body),
      name,
    ),
  );
}

/** A case that was read back goes on as the one that was written, so that conversion can tell that it is the same. */
function original(context: Context, environment: Environment, { term, values, dims }: Origin): Eliminator {
  const own = values.map((value) => delay(context, environment, value));
  return {
    term,
    environment: environment.holding(
      own,
      dims.map((dim) => environment.dim(dim)),
    ),
  };
}

export function evaluate(context: Context, environment: Environment, term: Term): Result {
  const part = (inner: Term): Value => delay(context, environment, inner);
  const both = (ends: Ends): Ends<Value> => [part(ends[0]), part(ends[1])];
  switch (term.tag) {
    case "var":
    case "global":
      return part(term);
    case "self":
      return recursiveCall(context, term.definition, environment.opaque.includes(term.definition));
    case "lazy":
      return evaluateLazy(context, environment, term);
    case "let":
      return evaluateLet(context, environment, term.value, term.body);
    case "U":
      return UNIVERSE;
    case "hole":
      return { kind: "hole", name: term.name };
    case "pi":
    case "sigma":
      return {
        kind: term.tag,
        domain: part(term.domain),
        codomain: Closure.of(term.codomain.name, underTerm, codeParts, { environment, body: term.codomain.body }),
      };
    case "lam":
      return {
        kind: "lam",
        body: Closure.of(term.body.name, underTerm, codeParts, { environment, body: term.body.body }),
      };
    case "app":
      return apply(context, part(term.fn), part(term.arg));
    case "pair":
      return { kind: "pair", first: part(term.first), second: part(term.second) };
    case "first":
    case "second":
      return project(context, term.tag, part(term.of));
    case "wrapper":
      return { kind: "wrapper", name: term.name, of: part(term.of) };
    case "pack":
      return { kind: "pack", of: part(term.of) };
    case "unpack":
      return unpack(context, part(term.of), term.name);
    case "path":
      return {
        kind: "path",
        family: Closure.of(term.family.name, underDim, codeParts, { environment, body: term.family.body }),
        ends: term.ends && both(term.ends),
      };
    case "dimLam":
      return {
        kind: "dimLam",
        body: Closure.of(term.body.name, underDim, codeParts, { environment, body: term.body.body }),
        ends: term.ends && both(term.ends),
      };
    case "dimApp":
      return applyDim(context, part(term.fn), environment.dim(term.at), term.ends && both(term.ends));
    case "refl":
      return refl(part(term.of));
    case "inverse":
      return inverse({ type: part(term.type), path: part(term.path), ends: both(term.ends) });
    case "concat":
      return concatenation({
        type: part(term.type),
        first: part(term.first),
        second: part(term.second),
        middle: part(term.middle),
        ends: both(term.ends),
      });
    case "ap":
      return mapped(context, { fn: part(term.fn), path: part(term.path), ends: both(term.ends) });
    case "coe":
    case "com": {
      const [r, s] = [environment.dim(term.r), environment.dim(term.s)];
      const family = bind(
        context,
        (inner, i) => evaluate(inner, environment.withDim(i), term.family.body),
        term.family.name,
      );
      if (term.tag === "coe") return coe(context, r, s, family, part(term.of));
      return com(context, r, s, family, tubesOf(context, environment, term.tubes), part(term.base));
    }
    case "hcom":
      return hcom(
        context,
        environment.dim(term.r),
        environment.dim(term.s),
        part(term.type),
        tubesOf(context, environment, term.tubes),
        part(term.base),
      );
    case "Glue":
      return glueType(context, part(term.base), facesOf(context, environment, term.equivalences));
    case "glue":
      return glue(
        context,
        part(term.base),
        facesOf(context, environment, term.equivalences),
        facesOf(context, environment, term.parts),
      );
    case "unglue":
      return unglue(context, part(term.of), facesOf(context, environment, term.equivalences));
    case "data":
      return { kind: "data", of: term.of, parameters: term.parameters.map(part) };
    case "con":
      return construct(
        context,
        term.of,
        term.parameters.map(part),
        term.fields.map(part),
        term.dims.map((dim) => environment.dim(dim)),
      );
    case "case":
      return matched(
        context,
        term.origin ? original(context, environment, term.origin) : { term, environment },
        part(term.subject),
      );
  }
}
