// The baseline for stepping: each step searches from the root, and substitutes by shifting and copying.
import { unfold } from "../src/core/subst/delay.ts";
import type { Term } from "../src/core/term/term.ts";

export type Plain =
  | { readonly tag: "var"; readonly index: number }
  | { readonly tag: "lam"; readonly binds: 1 | 2; readonly body: Plain }
  | { readonly tag: "app"; readonly fn: Plain; readonly arg: Plain }
  | { readonly tag: "constant"; readonly value: number | boolean }
  | { readonly tag: "op"; readonly operator: string; readonly left: Plain; readonly right: Plain }
  | { readonly tag: "if"; readonly test: Plain; readonly yes: Plain; readonly no: Plain };

const variable = (index: number): Plain => ({ tag: "var", index });
const lam = (binds: 1 | 2, body: Plain): Plain => ({ tag: "lam", binds, body });
const app = (fn: Plain, arg: Plain): Plain => ({ tag: "app", fn, arg });
const constant = (value: number | boolean): Plain => ({ tag: "constant", value });
const op = (operator: string, left: Plain, right: Plain): Plain => ({ tag: "op", operator, left, right });
const ifThen = (test: Plain, yes: Plain, no: Plain): Plain => ({ tag: "if", test, yes, no });

export function plainOf(term: Term): Plain {
  const node = unfold(term);
  switch (node.kind) {
    case "var":
      return variable(node.index);
    case "lam":
    case "fix":
      return lam(node.kind === "lam" ? 1 : 2, plainOf(node.body));
    case "app":
      return app(plainOf(node.fn), plainOf(node.arg));
    case "let":
      return app(lam(1, plainOf(node.body)), plainOf(node.value));
    case "int":
      return constant(Number(node.value));
    case "op":
      return op(node.operator, plainOf(node.left), plainOf(node.right));
    case "if":
      return ifThen(plainOf(node.test), plainOf(node.yes), plainOf(node.no));
    default:
      throw new Error(`The baseline has no ${node.kind}.`);
  }
}

/** Copies `term`, replacing each free index. */
function mapFree(term: Plain, depth: number, replace: (index: number, depth: number) => Plain): Plain {
  switch (term.tag) {
    case "var":
      return term.index < depth ? term : replace(term.index, depth);
    case "lam":
      return lam(term.binds, mapFree(term.body, depth + term.binds, replace));
    case "app":
      return app(mapFree(term.fn, depth, replace), mapFree(term.arg, depth, replace));
    case "op":
      return op(term.operator, mapFree(term.left, depth, replace), mapFree(term.right, depth, replace));
    case "if":
      return ifThen(
        mapFree(term.test, depth, replace),
        mapFree(term.yes, depth, replace),
        mapFree(term.no, depth, replace),
      );
    default:
      return term;
  }
}

const shift = (k: number, term: Plain): Plain => (k === 0 ? term : mapFree(term, 0, (index) => variable(index + k)));

let betaSteps = 0;

function call(fn: Plain & { tag: "lam" }, arg: Plain): Plain {
  betaSteps++;
  return mapFree(fn.body, 0, (index, depth) =>
    index - depth >= fn.binds ? variable(index - fn.binds) : shift(depth, index === depth ? arg : fn),
  );
}

function normal(term: Plain): Plain | undefined {
  if (term.tag === "lam") {
    const body = normal(term.body);
    return body && lam(term.binds, body);
  }
  if (term.tag !== "app") return undefined;
  if (term.fn.tag === "lam") return call(term.fn, term.arg);
  const fn = normal(term.fn);
  if (fn) return app(fn, term.arg);
  const arg = normal(term.arg);
  return arg && app(term.fn, arg);
}

function cbv(term: Plain): Plain | undefined {
  if (term.tag === "app") {
    const fn = cbv(term.fn);
    if (fn) return app(fn, term.arg);
    const arg = cbv(term.arg);
    return arg ? app(term.fn, arg) : term.fn.tag === "lam" ? call(term.fn, term.arg) : undefined;
  }
  if (term.tag === "if") {
    const test = cbv(term.test);
    return test
      ? ifThen(test, term.yes, term.no)
      : term.test.tag === "constant" && term.test.value
        ? term.yes
        : term.no;
  }
  if (term.tag !== "op") return undefined;
  const left = cbv(term.left);
  if (left) return op(term.operator, left, term.right);
  const right = cbv(term.right);
  if (right) return op(term.operator, term.left, right);
  if (term.left.tag !== "constant" || term.right.tag !== "constant") return undefined;
  const [a, b] = [term.left.value as number, term.right.value as number];
  return constant(term.operator === "+" ? a + b : term.operator === "-" ? a - b : a < b);
}

export function stepToEnd(start: Plain, strategy: "normal" | "cbv"): { term: Plain; betaSteps: number } {
  const step = strategy === "normal" ? normal : cbv;
  betaSteps = 0;
  let term = start;
  for (let next = step(term); next; next = step(term)) term = next;
  return { term, betaSteps };
}
