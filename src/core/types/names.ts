export const UNIFIER_NAMES = ["functional", "sharing", "functional-sharing"] as const;

export type UnifierName = (typeof UNIFIER_NAMES)[number];
