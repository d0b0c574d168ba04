// What goes wrong in reading a term whose brackets are left out, or in leaving them out.
import { placesIn, reductsOf, replaced } from "../../core/reduce/reducts.ts";
import { expose, settle } from "../../core/subst/delay.ts";
import { sizeOf } from "../../core/subst/size.ts";
import { app, type Exposed, lam, type Term } from "../../core/term/term.ts";
import type { Guess, Mistake } from "./mistakes.ts";
import { withIndices, withNames } from "./named.ts";

/** `swallow` recurses on the call stack. */
const MAX_SWALLOWING_NODES = 400;

const GROUPING: Mistake = {
  kind: "grouping",
  message: "Application was grouped to the right. `a b c` means `(a b) c`.",
};
const SHORT_BODY: Mistake = {
  kind: "short-body",
  message: "A λ's body was ended too early. It reaches as far right as it can: `λx. a b` means `λx. (a b)`.",
};
const LONG_BODY: Mistake = {
  kind: "long-body",
  message: "The brackets round a λ were left out, so its body took in what follows. `λx. a b` is not `(λx. a) b`.",
};

/** The terms that `term` is taken for when its brackets are guessed wrongly in one place. */
export function* misreadings(term: Exposed): Generator<Guess> {
  for (const place of placesIn(withNames(term))) {
    const { node } = place;
    const reading = (misread: Term): Term => withIndices(replaced(place, expose(misread)));
    if (node.kind === "app" && node.fn.kind === "app")
      yield [reading(app(node.fn.fn, app(node.fn.arg, node.arg))), GROUPING];
    if (node.kind !== "lam") continue;
    const cut: Term[] = [];
    for (let { body } = node; body.kind === "app"; body = body.fn) {
      cut.unshift(body.arg);
      yield [reading(cut.reduce(app, lam(node.name, body.fn))), SHORT_BODY];
    }
  }
}

/** What is read when the brackets round an applied λ are left out. */
export function* unbracketed(term: Exposed): Generator<Guess> {
  for (const place of placesIn(withNames(term))) {
    const taken: Term[] = [];
    let head: Term = place.node;
    for (; head.kind === "app"; head = head.fn) taken.unshift(head.arg);
    if (head.kind !== "lam" || taken.length === 0) continue;
    const swallow = (body: Term): Term =>
      body.kind === "lam" ? lam(body.name, swallow(body.body)) : taken.reduce(app, body);
    if (sizeOf(head, MAX_SWALLOWING_NODES) !== undefined)
      yield [withIndices(replaced(place, expose(swallow(head)))), LONG_BODY];
  }
}

/** A misreading, and each step that can be taken from it. */
export function* misreadSteps(term: Exposed): Generator<Guess> {
  for (const [misread, mistake] of misreadings(term)) {
    yield [misread, mistake];
    for (const [reduct] of reductsOf(settle(misread))) yield [reduct(), mistake];
  }
}
