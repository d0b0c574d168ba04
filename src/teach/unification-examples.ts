import type { Typing } from "../formats/view.ts";

type Problem = Pick<Typing, "left" | "right" | "assumption">;

/** Each tells the unifiers apart in another way. */
export const UNIFICATION_EXAMPLES: Readonly<Record<string, Problem>> = {
  "Any constructor": { left: "Map k (List a)", right: "Map Int (List (k -> b))", assumption: "" },
  "Copying that blows up": { left: "T a b c d", right: "T (b -> b) (c -> c) (d -> d) Int", assumption: "" },
  "An assumption withdrawn": { left: "T a b b", right: "T (List b) c Bool", assumption: "c = Int" },
  "An infinite type": { left: "a", right: "List a", assumption: "" },
};
