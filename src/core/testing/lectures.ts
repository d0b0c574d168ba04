// Programs as a lecturer writes them: calls of definitions, in other encodings and names than the prelude's too.
import fc from "fast-check";

export const FACTORIAL = "fact = Y (λf n. iszero n 1 (mult n (f (pred n))))";

export const LECTURE = `${FACTORIAL}
nil = λn c. n
cons = λh t n c. c h t
empty = λc n. n
link = λh t c n. c h (t c n)
INC n = λs z. s (n s z)
two = INC (INC 0)
tag n = pair false n
tagged = tag I
double = mult 2
IF c a b = c a b
THETA = (λx y. y (x x y)) (λx y. y (x x y))
step = λs l. l 0 (λh t. plus h (s t))
sum = THETA step
count = Z (λc l. l 0 (λh t. succ (c t)))
map g = Y (λm l. l nil (λh t. cons (g h) (m t)))
from n = pair n (from (succ n))
ones = Y (λs. pair 1 s)
`;

const NAMES =
  `0 1 2 x y true false not and I K S Y Z omega pair fst snd succ pred plus mult iszero fact nil cons empty link
  INC two tag tagged double IF THETA step sum count map from ones`.split(/\s+/);

const form = (write: (...parts: string[]) => string, ...parts: fc.Arbitrary<string>[]): fc.Arbitrary<string> =>
  fc.tuple(...parts).map((texts) => `(${write(...texts)})`);

const { number, anything } = fc.letrec<Record<string, string>>((tie) => {
  const [n, list, truth, any] = ["number", "list", "truth", "anything"].map((name) => tie(name)) as [
    fc.Arbitrary<string>,
    fc.Arbitrary<string>,
    fc.Arbitrary<string>,
    fc.Arbitrary<string>,
  ];
  const among = (leaves: string[], ...forms: fc.Arbitrary<string>[]): fc.Arbitrary<string> =>
    fc.oneof({ maxDepth: 3, depthIdentifier: "lecture" }, fc.constantFrom(...leaves), ...forms);
  return {
    number: among(
      ["0", "1", "2", "two"],
      form((f, a) => `${f} ${a}`, fc.constantFrom("succ", "pred", "double", "INC", "fact"), n),
      form((f, a, b) => `${f} ${a} ${b}`, fc.constantFrom("plus", "mult", "K"), n, n),
      form((f, a) => `${f} ${a}`, fc.constantFrom("sum", "count"), list),
      form((c, a, b) => `IF ${c} ${a} ${b}`, truth, n, n),
      form((a) => `fst (snd (from ${a}))`, n),
      form((a, b) => `fst (pair ${a} ${b})`, n, any),
      form((a, b) => `let x = ${a} in plus x ${b}`, n, n),
    ),
    list: among(
      ["nil"],
      form((h, t) => `cons ${h} ${t}`, n, list),
      form((a, t) => `map (plus ${a}) ${t}`, n, list),
    ),
    truth: among(
      ["true", "false"],
      form((a) => `iszero ${a}`, n),
      form((a, b) => `and ${a} ${b}`, truth, truth),
    ),
    anything: among(
      NAMES,
      form((f, a) => `${f} ${a}`, any, any),
      form((f, a, b) => `${f} ${a} ${b}`, any, any, any),
      form((f, a, b) => `${f} ${a} ${b}`, any, n, any),
      form((body) => `λx. ${body}`, any),
      n,
      list,
    ),
  };
});

/** Terms over `LECTURE`: half of them sensible arithmetic, and half any mixture of its names. */
export const lectureTerms: fc.Arbitrary<string> = fc.oneof(
  number as fc.Arbitrary<string>,
  anything as fc.Arbitrary<string>,
);
