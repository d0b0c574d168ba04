import type { Workbench } from "../../../formats/view.ts";
import { editView } from "../../state/documents.ts";
import { page, updateView } from "../../state/store.ts";

/** A change of text, which starts a draft. */
export function write(changes: Partial<Workbench>): void {
  editView({ workbench: { ...page().view.workbench, ...changes } });
}

export function pick(changes: Partial<Workbench>): void {
  updateView({ workbench: { ...page().view.workbench, ...changes } });
}
