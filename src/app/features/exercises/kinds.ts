import type { Exercise } from "../../../formats/view.ts";

export const KIND_OPTIONS: readonly (readonly [Exercise["kind"], string])[] = [
  ["redex", "Pick the redex"],
  ["next", "Write the next term"],
  ["toIndices", "Names to indices"],
  ["toNames", "Indices to names"],
  ["define", "Define a function"],
];
