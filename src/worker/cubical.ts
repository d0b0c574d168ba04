// The cubical screen's calls. They are loaded with that screen.
import { type Request, Session } from "../explain/cubical/session.ts";
import type { FiringView, Report } from "../explain/cubical/views.ts";
import { forOneSlice } from "./slice.ts";

export { highlights } from "../explain/cubical/highlight.ts";

let current: { readonly key: string; readonly session: Session } | undefined;

/** Works for one slice of time. A request with the same files goes on where the last one stopped. */
export function report(request: Request): Report {
  const key = JSON.stringify({ ...request, term: "" });
  if (current?.key !== key) current = { key, session: new Session(request, forOneSlice) };
  return current.session.report(request.term);
}

export const firing = (serial: number): FiringView | undefined => current?.session.firing(serial);
