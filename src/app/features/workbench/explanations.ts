export const ABOUT = {
  expression:
    "It maps every index to a term. `id` changes nothing, and `shift k` adds k. `cons t σ` puts t at index 0, in front of σ. `skip k σ` adds k to the free indices of every result, which is called weakening. `up k σ` is σ under k more binders. `compose σ τ` is σ, then τ. In a term, a number is an index and a name is a constant.",
  skewed:
    "Entries sit in complete trees of 1, 3, 7, … nodes: the root, then the left half, then the right. `cons` adds a tree of one or, if the first two are equal, joins them under a new root. An offset `+k` is weakening not done yet, for its entry and all later ones. Sizes and totals let a lookup jump a whole tree, adding up offsets (`Σ`) as it goes.",
  list: "One cell for each entry, with offsets between. `skip` only raises the first offset, and a lookup weakens once, by their sum. But it must walk to its cell.",
  closure:
    "Each operation wraps the function before it. A lookup calls through them all, and weakens again at each `skip` and `up` on its way out.",
  composable:
    "The expression itself, as data. Even `compose` costs one cell; the lookup does all the work, adding up offsets as it goes.",
  vector:
    "An array with a slot for each variable in scope, all weakened in advance. A lookup is one read, and every other operation copies the array.",
  thinning:
    "A thinning only spreads variables out, in order, so one bit for each target says it all: 1 if a wire arrives there. Write bits, index 0 first, with `up k`, `skip k` and `compose`.",
} as const;
