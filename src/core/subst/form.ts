import type { Term } from "../term/term.ts";

/** The last operation that built a substitution. `id` is `shift 0`; `compose` applies `rest` first. */
export type Form<S> =
  | { readonly kind: "shift"; readonly k: number }
  | { readonly kind: "cons"; readonly term: Term; readonly rest: S }
  | { readonly kind: "skip" | "up"; readonly k: number; readonly rest: S }
  | { readonly kind: "compose"; readonly rest: S; readonly second: S };
