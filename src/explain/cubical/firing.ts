// One recorded firing, as text and as the data for its picture.

import type { Detail } from "../../core/cubical/check/scope.ts";
import { coerced } from "../../core/cubical/eval/coe.ts";
import { composite } from "../../core/cubical/eval/hcom.ts";
import { type Context, type Dim, FIRST_VARIABLE, maskOfDim, substituted } from "../../core/cubical/eval/interval.ts";
import type { Firing } from "../../core/cubical/eval/monitor.ts";
import { moved } from "../../core/cubical/eval/moving.ts";
import type { Global } from "../../core/cubical/eval/term.ts";
import type { Value } from "../../core/cubical/eval/value.ts";
import { Run } from "../../core/cubical/eval/work.ts";
import { print } from "../../core/cubical/print.ts";
import { quoted } from "../../core/cubical/quote.ts";
import { LimitError } from "../../core/limits.ts";
import { abridging } from "./abridging.ts";
import type { Effect, FiringView } from "./views.ts";

type Globals = ReadonlyMap<string, Global>;

const MAX_MOVES = 30_000;
const SHOWN_CHARACTERS = 140;
const MAX_TUBES = 16;
/** Deeper than any variable of the value, so that those print under their own names. */
const DEPTH = 1e9;

const nameOf = (dim: Dim): string =>
  dim < FIRST_VARIABLE ? String(dim) : ("ijklmn"[dim - FIRST_VARIABLE] ?? `i${dim - FIRST_VARIABLE}`);

const variablesOf = ({ classes }: Context): Dim[] => classes.map((_, level) => level + FIRST_VARIABLE);

/** Showing a part computes it, which evaluation itself may never have had to do. */
function show(context: Context, value: Value, globals: Globals, maxMoves: number = MAX_MOVES): string {
  const names = { terms: [], dims: variablesOf(context).map(nameOf) };
  try {
    const printing = print(quoted(context, DEPTH, value), names, globals, SHOWN_CHARACTERS, abridging(globals));
    return new Run(printing, maxMoves).finish().text;
  } catch (error) {
    if (error instanceof LimitError) return "(too costly to show)";
    throw error;
  }
}

const COE_RULES: Readonly<Record<string, string>> = {
  U: "Along the universe, coercion does nothing.",
  Π: "The argument is coerced back, and the result forwards.",
  Σ: "The first half is coerced, then the second along the line that the first traces.",
  wrapper: "The field is coerced.",
  path: "Each point of the path is coerced, with a composition that keeps its ends in place.",
  line: "Each point of the line is coerced.",
  Glue: "The value is unglued, coerced in the base, and glued again through the inverse of each equivalence.",
  stuck: "The family has no known head, so the coercion is stuck.",
  hole: "The family is a hole, and so is the result.",
};

const HCOM_RULES: Readonly<Record<string, string>> = {
  U: "In the universe, the lid is a Glue type: each tube becomes an equivalence to the base.",
  Π: "The box is composed at each argument.",
  Σ: "The first halves are composed, then the second halves over them.",
  wrapper: "The fields are composed.",
  path: "The box is composed at each point, with the path's ends as two more tubes.",
  line: "The box is composed at each point.",
  Glue: "The box is unglued and composed in the base, and the lid is glued again.",
  stuck: "The type has no known head, so the composition is stuck.",
  hole: "The type is a hole, and so is the result.",
};

const FORCE_RULES: Readonly<Record<string, string>> = {
  "pushed down": "The head cannot change, so the substitution only moves down to its parts.",
  "skipped by its mask":
    "The variables that could unblock this value stay distinct variables, so nothing is recomputed.",
  "tried again": "This blocked value may compute now, so its rule is tried again.",
};

function dataRule(firing: Firing): string {
  const type = firing.kind === "coe" ? firing.family.headAt(0) : firing.kind === "hcom" ? firing.type : undefined;
  if (type?.kind !== "data") return "";
  if (firing.kind === "coe")
    return type.parameters.length === 0
      ? "The type has no parameters, so coercion does nothing."
      : "Coercion goes into the fields of a constructor.";
  if (type.of.isHigher) return "In a higher inductive type, the box is itself a value.";
  const isClosed = firing.context.monitor.closed && !firing.context.isOpen;
  return isClosed
    ? "No variable is in scope, so the base alone decides the constructor."
    : "Composition goes into the fields, if the base and every tube have one constructor.";
}

/** The recording keeps no outputs, so the rule runs again. */
function outputOf(firing: Firing): Value {
  const { context } = firing;
  switch (firing.kind) {
    case "coe":
      return coerced(context, firing.r, firing.s, firing.family, firing.of);
    case "hcom":
      return composite(context, firing.r, firing.s, firing.type, firing.tubes, firing.base);
    case "force":
      return firing.by ? moved(firing.value, firing.by) : firing.value;
  }
}

export function effectOf(firing: Firing, globals: Globals, maxMoves: number = MAX_MOVES): Effect {
  const text = (value: Value): string => show(firing.context, value, globals, maxMoves);
  const output = text(outputOf(firing));
  if (firing.kind !== "force") return { input: text(firing.kind === "coe" ? firing.of : firing.base), output };
  const changes = (firing.by ?? []).flatMap((image, level) =>
    image === level + FIRST_VARIABLE ? [] : `${nameOf(level + FIRST_VARIABLE)} := ${nameOf(image)}`,
  );
  return { input: changes.length > 0 ? `${firing.value.kind} [${changes.join(", ")}]` : firing.value.kind, output };
}

export function viewOf(firing: Firing, globals: Globals): FiringView {
  const { context, rule } = firing;
  const effect = effectOf(firing, globals);
  const text = (value: Value, inner: Context = context): string => show(inner, value, globals);
  const assumed = variablesOf(context).flatMap((dim) =>
    context.force(dim) === dim ? [] : `${nameOf(dim)} = ${nameOf(context.force(dim))}`,
  );
  const where: Detail[] = assumed.length > 0 ? [["Where", assumed.join(", ")]] : [];
  const direction = nameOf(context.fresh);

  if (firing.kind === "force") {
    const { value, by } = firing;
    const mask = "mask" in value ? (value.mask ?? 0) : 0;
    const wires = (by ?? context.classes).map((_, level) => {
      const dim = level + FIRST_VARIABLE;
      return {
        variable: nameOf(dim),
        image: nameOf(context.force(substituted(dim, by ?? []))),
        isInMask: (mask & maskOfDim(dim)) !== 0,
      };
    });
    const details: Detail[] = [["Input", effect.input], ["Output", effect.output], ...where];
    return { ...effect, kind: "force", sentence: FORCE_RULES[rule] ?? "", wires, details };
  }
  const [r, s] = [nameOf(firing.r), nameOf(firing.s)];
  if (firing.kind === "coe") {
    const { family } = firing;
    const details: Detail[] = [
      ["Family", `${direction}. ${text(family.at(context.fresh), context.extended)}`],
      ["Input", effect.input],
      ["Output", effect.output],
      ...where,
    ];
    return {
      ...effect,
      kind: "coe",
      sentence: dataRule(firing) || (COE_RULES[rule] ?? ""),
      r,
      s,
      from: text(family.at(firing.r)),
      to: text(family.at(firing.s)),
      details,
    };
  }
  const tubes = firing.tubes.slice(0, MAX_TUBES).map(({ left, right, body }) => ({
    left: nameOf(left),
    right: nameOf(right),
    body: text(body.at(context.fresh), context.assuming(left, right).extended),
  }));
  const more: Detail[] =
    firing.tubes.length > MAX_TUBES ? [["And", `${firing.tubes.length - MAX_TUBES} more tubes`]] : [];
  const details: Detail[] = [
    ["Type", text(firing.type)],
    ["Base", effect.input],
    ...tubes.map(({ left, right, body }): Detail => [`${left}=${right}`, body]),
    ...more,
    ["Output", effect.output],
    ...where,
  ];
  return {
    ...effect,
    kind: "hcom",
    sentence: dataRule(firing) || (HCOM_RULES[rule] ?? ""),
    r,
    s,
    direction,
    tubes,
    details,
  };
}
