/** Where a strategy looks for its next redex. The rules are the same for all. */
export interface Strategy {
  /** Arguments are reduced before the call. */
  readonly strict: boolean;
  /** It reduces inside pairs, injections and the arguments of a stuck application. */
  readonly inArguments: boolean;
  /** It reduces the body of a function. */
  readonly underBinders: boolean;
}

export const STRATEGIES = {
  cbv: { strict: true, inArguments: true, underBinders: false },
  normal: { strict: false, inArguments: true, underBinders: true },
} as const satisfies Record<string, Strategy>;

export type StrategyName = keyof typeof STRATEGIES;

export const STRATEGY_NAMES = Object.keys(STRATEGIES) as StrategyName[];
