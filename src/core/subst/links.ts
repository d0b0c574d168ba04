// From links to the very skewed list that `cons` and `skip` would have built.
import { type Environment, isLink, type Link } from "../term/link.ts";
import type { Subst } from "../term/substitution.ts";
import { delayed, type Term } from "../term/term.ts";
import { delay } from "./delay.ts";

/** The entry's own environment stays as links. */
const entryOf = ({ term, around, termOffset, size }: Link): Term =>
  isLink(around) ? delayed(term, around, termOffset, size) : delay(term, listOf(around, termOffset), size);

/** Each link is built once, so this takes constant time on average. */
function built(first: Link): Subst {
  const waiting: Link[] = [];
  let below: Environment = first;
  for (; isLink(below) && !below.list; below = below.rest as Environment) waiting.push(below);
  let list = isLink(below) ? (below.list as Subst) : below;
  for (let link = waiting.pop(); link; link = waiting.pop()) {
    list = listOf(list, link.restOffset).cons(entryOf(link));
    link.list = list;
  }
  return list;
}

/** `skip offset environment`, as a real substitution. */
export function listOf(environment: Environment, offset: number): Subst {
  const list = isLink(environment) ? (environment.list ?? built(environment)) : environment;
  return offset === 0 ? list : list.skip(offset);
}
