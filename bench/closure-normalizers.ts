// Baselines: normalization by evaluation as it is usually written, with JavaScript's closures and stack.
import type { Term } from "../src/core/term/term.ts";

/** Results are bare objects, without the cached facts that the engine's terms carry. */
export type Plain =
  | { readonly kind: "var"; readonly index: number }
  | { readonly kind: "lam"; readonly body: Plain }
  | { readonly kind: "app"; readonly fn: Plain; readonly arg: Plain };

type Env<T> = { readonly value: T; readonly outer: Env<T> } | undefined;
/** A function, a variable's level, or a neutral application. */
type Value<Arg> = ((arg: Arg) => Value<Arg>) | number | { readonly fn: Value<Arg>; readonly arg: Arg };

function lookup<T>(env: Env<T>, index: number): T {
  let at = env;
  for (let left = index; left > 0; left--) at = at?.outer;
  return at?.value as T;
}

function unsupported(term: Term): never {
  throw new Error(`The baselines take closed pure terms, but this has a node of kind ${term.kind}.`);
}

type Strict = ((arg: Strict) => Strict) | number | { readonly fn: Strict; readonly arg: Strict };

function evaluate(term: Term, env: Env<Strict>): Strict {
  switch (term.kind) {
    case "var":
      return lookup(env, term.index);
    case "lam":
      return (value) => evaluate(term.body, { value, outer: env });
    case "app": {
      const fn = evaluate(term.fn, env);
      const arg = evaluate(term.arg, env);
      return typeof fn === "function" ? fn(arg) : { fn, arg };
    }
    default:
      return unsupported(term);
  }
}

function quote(value: Strict, depth: number): Plain {
  if (typeof value === "number") return { kind: "var", index: depth - 1 - value };
  if (typeof value === "function") return { kind: "lam", body: quote(value(depth), depth + 1) };
  return { kind: "app", fn: quote(value.fn, depth), arg: quote(value.arg, depth) };
}

export const normalizeStrictly = (term: Term): Plain => quote(evaluate(term, undefined), 0);

type Thunk = () => Value<Thunk>;

function delay(term: Term, env: Env<Thunk>): Thunk {
  if (term.kind === "var") return lookup(env, term.index);
  let value: Value<Thunk> | undefined;
  return () => (value ??= evaluateLazily(term, env));
}

function evaluateLazily(term: Term, env: Env<Thunk>): Value<Thunk> {
  switch (term.kind) {
    case "var":
      return lookup(env, term.index)();
    case "lam":
      return (value) => evaluateLazily(term.body, { value, outer: env });
    case "app": {
      const fn = evaluateLazily(term.fn, env);
      const arg = delay(term.arg, env);
      return typeof fn === "function" ? fn(arg) : { fn, arg };
    }
    case "let":
      return evaluateLazily(term.body, { value: delay(term.value, env), outer: env });
    default:
      return unsupported(term);
  }
}

function quoteLazily(value: Value<Thunk>, depth: number): Plain {
  if (typeof value === "number") return { kind: "var", index: depth - 1 - value };
  if (typeof value !== "function")
    return { kind: "app", fn: quoteLazily(value.fn, depth), arg: quoteLazily(value.arg(), depth) };
  const body = value(() => depth);
  return { kind: "lam", body: quoteLazily(body, depth + 1) };
}

export const normalizeLazily = (term: Term): Plain => quoteLazily(evaluateLazily(term, undefined), 0);
