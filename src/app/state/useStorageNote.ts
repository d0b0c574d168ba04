import { useEffect } from "react";
import { checkPersistence, useIsPersistent } from "./persistence.ts";

/** How safe stored work is, to follow a plural such as "Drafts are". */
export function useStorageNote(): string {
  useEffect(checkPersistence, []);
  return useIsPersistent()
    ? "kept in this browser only, which has agreed not to delete them by itself."
    : "kept in this browser only, which may delete them: Safari can after seven days without a visit.";
}
