import * as v from "valibot";
import { STRATEGY_NAMES } from "../core/reduce/strategy.ts";
import { REPRESENTATION_NAMES } from "../core/subst/names.ts";
import { INPUT_NOTATIONS, MODES, NOTATIONS } from "../core/syntax/notation.ts";
import { UNIFIER_NAMES } from "../core/types/names.ts";
import { EXERCISE_KINDS, MAX_CUBICAL_FILES, MAX_EQUATIONS, OPERATIONS, PICTURES, SCREENS, type View } from "./view.ts";

const atLeast = (minimum: number): v.GenericSchema<number> => v.pipe(v.number(), v.safeInteger(), v.minValue(minimum));

const flag = v.optional(v.boolean());
const pick = v.object({ above: v.optional(atLeast(0)), path: v.array(atLeast(0)), eta: flag, expanded: flag });
const choice = v.object({ step: atLeast(0), goOn: flag, pick: v.optional(pick) });

/** Fields that it does not know are dropped, which leaves room for later optional ones. */
export const viewSchema: v.GenericSchema<unknown, Partial<View> & Pick<View, "program">> = v.object({
  program: v.string(),
  from: v.optional(v.picklist([...INPUT_NOTATIONS, "auto"])),
  mode: v.optional(v.picklist([...MODES, "auto"])),
  term: v.optional(atLeast(-1)),
  strategy: v.optional(v.picklist(STRATEGY_NAMES)),
  notation: v.optional(v.picklist(NOTATIONS)),
  step: v.optional(atLeast(0)),
  maxSteps: v.optional(atLeast(1)),
  speed: v.optional(v.pipe(v.number(), v.minValue(0.1), v.maxValue(100))),
  picture: v.optional(v.picklist(PICTURES)),
  node: v.optional(v.nullable(v.pipe(v.array(atLeast(0)), v.maxLength(1000)))),
  lookup: v.optional(v.nullable(atLeast(0))),
  opened: v.optional(v.pipe(v.array(v.pipe(v.string(), v.maxLength(20_000))), v.maxLength(200))),
  subst: v.optional(v.picklist(REPRESENTATION_NAMES)),
  pending: flag,
  move: v.optional(v.nullable(atLeast(0))),
  choices: v.optional(v.pipe(v.array(choice), v.maxLength(5000))),
  eta: flag,
  rival: v.optional(v.picklist(STRATEGY_NAMES)),
  graphNodes: v.optional(v.pipe(atLeast(1), v.maxValue(5000))),
  other: v.optional(v.string()),
  typing: v.optional(
    v.object({
      subject: v.picklist(["term", "equation"]),
      left: v.string(),
      right: v.string(),
      unifier: v.picklist(UNIFIER_NAMES),
      sideBySide: v.boolean(),
      position: v.nullable(atLeast(0)),
    }),
  ),
  screen: v.optional(v.picklist(SCREENS)),
  cubical: v.optional(
    v.object({
      files: v.pipe(v.array(v.object({ name: v.string(), text: v.string() })), v.maxLength(MAX_CUBICAL_FILES)),
      open: atLeast(0),
      term: v.string(),
      masks: v.boolean(),
      closed: v.boolean(),
      firing: v.nullable(atLeast(0)),
    }),
  ),
  lesson: v.optional(v.string()),
  exercise: v.optional(
    v.object({
      kind: v.picklist(EXERCISE_KINDS),
      prompt: v.string(),
      steps: atLeast(0),
      name: v.string(),
      equations: v.pipe(v.array(v.tuple([v.string(), v.string()])), v.maxLength(MAX_EQUATIONS)),
    }),
  ),
  workbench: v.optional(
    v.object({
      expression: v.string(),
      index: atLeast(0),
      term: v.string(),
      thinning: v.string(),
      operation: v.picklist(OPERATIONS),
    }),
  ),
});

/** For what the browser stores: if a later version wrote settings that we do not know, the text still opens. */
export const storedViewSchema: typeof viewSchema = v.union([viewSchema, v.object({ program: v.string() })]);
