export const GOAL_LABELS = {
  full: "normal form",
  weak: "weak normal form",
  head: "head normal form",
  weakHead: "weak head normal form",
} as const;

/** Where a strategy looks for its next redex. The rules are the same for all. */
export interface Strategy {
  /** Arguments are reduced before the call. */
  readonly strict: boolean;
  /** It reduces inside pairs, injections and the arguments of a stuck application. */
  readonly inArguments: boolean;
  /** It reduces the body of a function. */
  readonly underBinders: boolean;
  /** The copies of an argument are reduced as one. */
  readonly shares: boolean;
  /** The kind of term at which it stops. */
  readonly goal: keyof typeof GOAL_LABELS;
}

export const STRATEGIES = {
  cbv: { strict: true, inArguments: true, underBinders: false, shares: false, goal: "weak" },
  cbn: { strict: false, inArguments: false, underBinders: false, shares: false, goal: "weakHead" },
  need: { strict: false, inArguments: false, underBinders: false, shares: true, goal: "weakHead" },
  head: { strict: false, inArguments: false, underBinders: true, shares: false, goal: "head" },
  normal: { strict: false, inArguments: true, underBinders: true, shares: false, goal: "full" },
  applicative: { strict: true, inArguments: true, underBinders: true, shares: false, goal: "full" },
} as const satisfies Record<string, Strategy>;

export type StrategyName = keyof typeof STRATEGIES;

export const STRATEGY_NAMES = Object.keys(STRATEGIES) as StrategyName[];

export const STRATEGY_LABELS: Readonly<Record<StrategyName, string>> = {
  cbv: "call by value",
  cbn: "call by name",
  need: "call by need",
  head: "head reduction",
  normal: "normal order",
  applicative: "applicative order",
};
