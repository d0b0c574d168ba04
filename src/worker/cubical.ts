// The cubical screen's calls. They are loaded with that screen.
import { type Request, Session } from "../explain/cubical/session.ts";
import type { Report } from "../explain/cubical/views.ts";
import { forOneSlice } from "./slice.ts";

export { highlights } from "../explain/cubical/highlight.ts";

/** Works for one slice of time. A request with the same files goes on where the last one stopped. */
export function report(work: { session?: Session; key?: string }, request: Request): Report {
  const key = JSON.stringify({ ...request, term: "" });
  if (!work.session || work.key !== key) [work.key, work.session] = [key, new Session(request, forOneSlice)];
  return work.session.report(request.term);
}
