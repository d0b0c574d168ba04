// Values back to terms, one node at a time. The parts stay lazy, since a normal form can be huge.

import type { Binder, Closure } from "./eval/closures.ts";
import { delay } from "./eval/evaluate.ts";
import { force } from "./eval/force.ts";
import type { Context, Dim } from "./eval/interval.ts";
import { undecided } from "./eval/systems.ts";
import type { Arm, Bound, Case, Ends, Face, Term } from "./eval/term.ts";
import { type Eliminator, type Faces, later, type Value } from "./eval/value.ts";
import type { Work } from "./eval/work.ts";

/** `depth` is the number of term variables in scope. */
export function quoted(context: Context, depth: number, value: Value): Term {
  return { tag: "lazy", value, read: () => readNode(context, depth, value), known: undefined };
}

export function quotedFaces(context: Context, depth: number, faces: Faces): Face[] {
  return undecided(context, faces).map(({ left, right, body }) => ({
    left,
    right,
    body: quoted(context.assuming(left, right), depth, body),
  }));
}

/** Fresh variables for the binders of an arm. */
export function openArm(
  context: Context,
  { of, names }: Arm,
  variable: (name: string, at: number) => Value,
): { inner: Context; fields: Value[]; dims: Dim[] } {
  let inner = context.opened;
  const dims = Array.from({ length: of.dimCount }, () => {
    const { fresh } = inner;
    inner = inner.extended;
    return fresh;
  });
  return { inner, fields: names.slice(0, of.fields.length).map(variable), dims };
}

/** In the arms, a definition's calls to itself stay opaque, or reading would never end. */
function quotedEliminator(
  context: Context,
  depth: number,
  { term, environment }: Eliminator,
): Pick<Case, "owner" | "motive" | "arms" | "origin"> {
  const { name, body } = term.motive;
  const motive = delay(context.opened, environment.inside(term).with({ kind: "var", name, level: depth }), body);
  const arms = term.arms.map((arm) => {
    const { inner, fields, dims } = openArm(context, arm, (field, at) => ({
      kind: "var",
      name: field,
      level: depth + at,
    }));
    return {
      ...arm,
      body: quoted(
        inner,
        depth + fields.length,
        delay(inner, environment.inside(term).withAll(fields, dims), arm.body),
      ),
    };
  });
  const values = environment.values.map((value) => quoted(context, depth, value));
  const origin = { term, values, dims: environment.dims.map((dim) => context.force(dim)) };
  return { origin, owner: term.owner, motive: { name, body: quoted(context.opened, depth + 1, motive) }, arms };
}

function* readNode(context: Context, depth: number, value: Value): Work<Term> {
  const head = yield* force(context, value);
  const part = (inner: Value): Term => quoted(context, depth, inner);
  const both = (ends: Ends<Value> | undefined): Ends | undefined => ends && [part(ends[0]), part(ends[1])];
  const faces = (system: Faces): Face[] => quotedFaces(context, depth, system);
  function underTerm(closure: Closure<Value>): Bound {
    const [{ name }, inner] = [closure, context.opened];
    return {
      name,
      body: quoted(
        inner,
        depth + 1,
        later(() => closure.apply(inner, { kind: "var", name, level: depth })),
      ),
    };
  }
  const underDim = (closure: Closure<Dim>): Bound => ({
    name: closure.name,
    body: quoted(
      context.extended,
      depth,
      later(() => closure.apply(context.extended, context.fresh)),
    ),
  });
  const underBinder = (outer: Context, binder: Binder): Bound => ({
    name: binder.name,
    body: quoted(outer.extended, depth, binder.at(outer.fresh)),
  });

  switch (head.kind) {
    case "var":
      return { tag: "var", index: depth - 1 - head.level, name: head.name, level: head.level };
    case "self":
      return { tag: "self", definition: head.definition };
    case "U":
      return { tag: "U" };
    case "hole":
      return { tag: "hole", name: head.name };
    case "pi":
    case "sigma":
      return { tag: head.kind, domain: part(head.domain), codomain: underTerm(head.codomain) };
    case "lam":
      return { tag: "lam", body: underTerm(head.body) };
    case "app":
      return { tag: "app", fn: part(head.fn), arg: part(head.arg) };
    case "pair":
      return { tag: "pair", first: part(head.first), second: part(head.second) };
    case "first":
    case "second":
    case "pack":
      return { tag: head.kind, of: part(head.of) };
    case "wrapper":
    case "unpack":
      return { tag: head.kind, name: head.name, of: part(head.of) };
    case "path":
      return { tag: "path", family: underDim(head.family), ends: both(head.ends) };
    case "dimLam":
      return { tag: "dimLam", body: underDim(head.body), ends: both(head.ends) };
    case "dimApp":
      return { tag: "dimApp", fn: part(head.fn), at: context.force(head.at), ends: both(head.ends) };
    case "coe":
      return {
        tag: "coe",
        r: context.force(head.r),
        s: context.force(head.s),
        family: underBinder(context, head.family),
        of: part(head.of),
      };
    case "hcom": {
      const tubes = undecided(context, head.tubes).map(({ left, right, body }) => ({
        left,
        right,
        body: underBinder(context.assuming(left, right), body),
      }));
      return {
        tag: "hcom",
        r: context.force(head.r),
        s: context.force(head.s),
        type: part(head.type),
        tubes,
        base: part(head.base),
      };
    }
    case "Glue":
      return { tag: "Glue", base: part(head.base), equivalences: faces(head.equivalences) };
    case "glue":
      return { tag: "glue", base: part(head.base), equivalences: faces(head.equivalences), parts: faces(head.parts) };
    case "unglue":
      return { tag: "unglue", of: part(head.of), equivalences: faces(head.equivalences) };
    case "data":
      return { tag: "data", of: head.of, parameters: head.parameters.map(part) };
    case "con":
      return {
        tag: "con",
        of: head.of,
        parameters: head.parameters.map(part),
        fields: head.fields.map(part),
        dims: head.dims.map((dim) => context.force(dim)),
      };
    case "case":
      return { tag: "case", subject: part(head.subject), ...quotedEliminator(context, depth, head) };
  }
}

/** The node that a term stands for. It is not kept, so that a walk over a huge term needs little memory. */
export function* nodeOf(term: Term): Work<Term> {
  return term.tag === "lazy" ? (term.known ?? (yield* term.read())) : term;
}
