// The public library. Whatever is listed here keeps working in every later release.
export { type Outcome, type RunOptions, run, type Status } from "./reduce/run.ts";
export type { StrategyName } from "./reduce/strategy.ts";
export type { RepresentationName } from "./subst/names.ts";
export {
  apply,
  compose,
  cons,
  id,
  instantiate1,
  instantiate2,
  shift,
  skip,
  substitute,
  up,
  weaken,
} from "./subst/operations.ts";
export type { Notation } from "./syntax/notation.ts";
export { SourceError } from "./syntax/source-error.ts";
export { type ParseOptions, parse, print } from "./syntax/text.ts";
export { app, fix, free, lam, variable } from "./term/constructors.ts";
export type { Succ, Zero } from "./term/scope.ts";
export type { Subst } from "./term/substitution.ts";
export type { Term } from "./term/term.ts";
