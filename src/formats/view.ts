import type { Choice } from "../core/reduce/choices.ts";
import type { StrategyName } from "../core/reduce/strategy.ts";
import type { RepresentationName } from "../core/subst/names.ts";
import type { InputNotation, Mode, Notation } from "../core/syntax/notation.ts";
import type { UnifierName } from "../core/types/names.ts";

export const PICTURES = [
  "substitution",
  "tree",
  "diagram",
  "graph",
  "timeline",
  "compare",
  "normalize",
  "types",
] as const;

export type Picture = (typeof PICTURES)[number];

export const SCREENS = ["playground", "workbench", "present", "practice", "exercise", "lessons", "cubical"] as const;

export type Screen = (typeof SCREENS)[number];

export const OPERATIONS = ["apply", "cons", "up", "compose"] as const;

export type Operation = (typeof OPERATIONS)[number];

export interface Workbench {
  readonly expression: string;
  readonly index: number;
  /** The term that the substitution is applied to. */
  readonly term: string;
  readonly thinning: string;
  /** The operation that the chart measures. */
  readonly operation: Operation;
}

export interface Typing {
  /** Whether the Types tab infers the term's type, or unifies `left` with `right`. */
  readonly subject: "term" | "equation";
  readonly left: string;
  readonly right: string;
  readonly unifier: UnifierName;
  readonly sideBySide: boolean;
  /** The step of the inference; null is its end. */
  readonly position: number | null;
}

export const EXERCISE_KINDS = ["redex", "next", "toIndices", "toNames", "define"] as const;

export const MAX_EQUATIONS = 30;

export interface Exercise {
  readonly kind: (typeof EXERCISE_KINDS)[number];
  readonly prompt: string;
  /** How many steps are asked for; 0 is all of them. */
  readonly steps: number;
  /** What is to be defined, and the pairs of terms that must then be equal. */
  readonly name: string;
  readonly equations: readonly (readonly [left: string, right: string])[];
}

export const MAX_CUBICAL_FILES = 50;

export interface CubicalFile {
  readonly name: string;
  readonly text: string;
}

export interface Cubical {
  readonly files: readonly CubicalFile[];
  /** The file that is shown and checked. */
  readonly open: number;
  readonly term: string;
  /** The evaluator's two switches. */
  readonly masks: boolean;
  readonly closed: boolean;
  /** The step that is drawn, counted among all that fired, if the user picked one. */
  readonly firing: number | null;
}

/** Everything that a link or a saved draft holds. */
export interface View {
  readonly program: string;
  /** How the program is read. A link fixes these, so that better detection never changes it. */
  readonly from: InputNotation | "auto";
  readonly mode: Mode | "auto";
  /** Which of the program's terms is shown, from 0; -1 is the last. */
  readonly term: number;
  readonly strategy: StrategyName;
  /** How the trace is written. */
  readonly notation: Notation;
  readonly step: number;
  /** How many steps one Run may take. */
  readonly maxSteps: number;
  /** Steps each second while playing. */
  readonly speed: number;
  readonly picture: Picture;
  /** The selected node of the substitution tree, as child slots from its root. */
  readonly node: readonly number[] | null;
  /** The index whose lookup is drawn, if the user picked one. */
  readonly lookup: number | null;
  /** The folds opened in the picture. */
  readonly opened: readonly string[];
  readonly subst: RepresentationName;
  /** Whether the trace shows the machine's closures. */
  readonly pending: boolean;
  /** The place in the node-by-node walk of the next step, if that is open. */
  readonly move: number | null;
  /** The steps that the user picked in place of the strategy's. */
  readonly choices: readonly Choice[];
  /** Whether η redexes can be picked, and whether η counts when terms are compared. */
  readonly eta: boolean;
  /** The strategy that is compared with the chosen one. */
  readonly rival: StrategyName;
  readonly graphNodes: number;
  /** The term that the current one is compared with. */
  readonly other: string;
  readonly typing: Typing;
  readonly screen: Screen;
  readonly workbench: Workbench;
  readonly exercise: Exercise;
  /** The name of the open lesson's file, without its number. With none, the lessons are listed. */
  readonly lesson: string;
  readonly cubical: Cubical;
}

/** Links leave out fields that have these values, so none of them may ever change. */
export const DEFAULT_VIEW: View = {
  program: "",
  from: "auto",
  mode: "auto",
  term: -1,
  strategy: "cbv",
  notation: "named",
  step: 0,
  maxSteps: 1_000_000,
  speed: 1,
  picture: "substitution",
  node: null,
  lookup: null,
  opened: [],
  subst: "skewed",
  pending: false,
  move: null,
  choices: [],
  eta: false,
  rival: "normal",
  graphNodes: 100,
  other: "",
  typing: {
    subject: "term",
    left: "(a -> b) * c",
    right: "c * ((d * d) -> d)",
    unifier: "functional-sharing",
    sideBySide: false,
    position: null,
  },
  screen: "playground",
  workbench: {
    expression: "up 2 (cons a (cons b (shift 3)))",
    index: 3,
    term: "λ. 1 3 5",
    thinning: "compose (up 1 101) 110101",
    operation: "apply",
  },
  exercise: { kind: "next", prompt: "", steps: 0, name: "", equations: [["", ""]] },
  lesson: "",
  cubical: { files: [], open: 0, term: "", masks: true, closed: true, firing: null },
};
