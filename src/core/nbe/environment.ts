// Looking up variables in linked environments.
import type { Code } from "./code.ts";
import { closure, type Env, type Lazy, type Link, thunk } from "./value.ts";

/** Smaller indices are found by walking, and larger ones by jumping. */
export const NEAR = 128;
const SHORTEST_JUMP = 32;

/** As in a Fenwick tree, an environment of length n jumps by the lowest set bit of n. */
const jumps = new WeakMap<Link, Link>();

/** Drops `count` entries from an environment of length `size`, in O(log² size) once the jumps are known. */
function drop(env: Link, size: number, count: number): Link {
  let at = env;
  for (let length = size; length > size - count; ) {
    const span = length & -length;
    const canJump = span >= SHORTEST_JUMP && length - span >= size - count;
    if (canJump && !jumps.has(at)) jumps.set(at, drop(at.next as Link, length - 1, span - 1));
    at = (canJump ? jumps.get(at) : at.next) as Link;
    length -= canJump ? span : 1;
  }
  return at;
}

export function lookup({ index, scopeSize }: Code, env: Env): Lazy {
  let at = env as Link;
  if (index >= NEAR) return drop(at, scopeSize, index).value;
  for (let left = index; left > 0; left--) at = at.next as Link;
  return at.value;
}

/** `code` in `env`, for later. A variable gives what it points to, or Ω would build an ever longer chain. */
export function delay(code: Code, env: Env): Lazy {
  if (code.instruction === "var") return lookup(code, env);
  if (code.instruction === "app") return thunk(code, env);
  if (code.instruction === "lam") return closure(code, env);
  return code.constant ?? thunk(code, env);
}
