import boxes from "../../examples/boxes.cctt?raw";
import funext from "../../examples/funext.cctt?raw";
import negation from "../../examples/negation.cctt?raw";
import prelude from "../../examples/prelude.cctt?raw";
import winding from "../../examples/winding.cctt?raw";
import { type Cubical, DEFAULT_VIEW } from "../formats/view.ts";

/** The prelude goes along as a file, so that a link does not depend on a later one. */
function example(name: string, text: string, term: string): Cubical {
  const imported = text.startsWith("import prelude") ? [{ name: "prelude.cctt", text: prelude }] : [];
  return { ...DEFAULT_VIEW.cubical, files: [{ name: `${name}.cctt`, text }, ...imported], term };
}

export const CUBICAL_EXAMPLES: Readonly<Record<string, Cubical>> = {
  "The winding number": example("winding", winding, "winding (around ∙ around ∙ around⁻¹)"),
  "Transport along negation": example("negation", negation, "coe 0 1 (flips three) true"),
  "Function extensionality": example("funext", funext, "funext"),
  "A square and a cube": example("boxes", boxes, "corner"),
};
