// A `cons` on a skewed list that has not been carried out yet. Most environments are dropped within a
// few steps and never looked at, so a long run only links each argument to the environment before it.
import type { Subst } from "./substitution.ts";
import type { Exposed } from "./term.ts";

export type Environment = Subst | Link;

/** `cons (term[skip termOffset around]) (skip restOffset rest)`, in a scope of `size` variables. */
export class Link {
  // `declare` keeps the compiler from initializing each field twice.
  declare term: Exposed;
  declare around: Environment;
  declare termOffset: number;
  declare rest: Environment | undefined;
  declare restOffset: number;
  declare readonly size: number;
  /** The same as a skewed list, once somebody has asked for that. */
  declare list: Subst | undefined;

  constructor(term: Exposed, around: Environment, termOffset: number, rest: Link | undefined, size: number) {
    this.term = term;
    this.around = around;
    this.termOffset = termOffset;
    this.rest = rest;
    this.restOffset = 0;
    this.size = size;
    this.list = undefined;
  }
}

/** Faster than `instanceof`, which walks along prototypes. */
export const isLink = (environment: Environment): environment is Link => "restOffset" in environment;
