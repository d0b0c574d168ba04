export const REPRESENTATION_NAMES = ["skewed", "list", "closure", "composable", "vector"] as const;

/** How substitutions are stored. All give the same reductions. */
export type RepresentationName = (typeof REPRESENTATION_NAMES)[number];
