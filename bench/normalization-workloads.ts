// Closed pure terms with very large normal forms.

const numeral = (n: number): string => `(λf x. ${"f (".repeat(n)}x${")".repeat(n)})`;
const product = (m: string, n: string): string => `((λm n f x. m (n f) x) ${m} ${n})`;

const TEN = product(numeral(2), numeral(5));
const HUNDRED = product(TEN, TEN);
const MILLION = [HUNDRED, HUNDRED, HUNDRED].reduce(product);

const LEAF = "(λleaf node. leaf)";
const BRANCH = "(λleft right leaf node. node (left leaf node) (right leaf node))";
const FULL_TREE = `(λheight. height (λtree. ${BRANCH} tree tree) ${LEAF})`;

export const LARGE_WORKLOADS: Readonly<Record<string, string>> = {
  "the numeral five million": product(MILLION, numeral(5)),
  "the tree of two million nodes": `${FULL_TREE} ${product(numeral(2), TEN)}`,
};
