import type { Notation } from "../../../core/syntax/notation.ts";

type Definition = readonly (readonly [equation: string, condition?: string])[];

const EVERY_INDEX: Definition = [["n[σ] = σ(n)"], ["(a b)[σ] = a[σ] b[σ]"]];

export const DEFINITIONS: Readonly<Record<Notation | "combinators", Definition>> = {
  named: [
    ["x[x := N] = N"],
    ["y[x := N] = y", "if y ≠ x"],
    ["(A B)[x := N] = A[x := N] B[x := N]"],
    ["(λy. A)[x := N] = λy. A", "if y = x, or x is not free in A"],
    ["(λy. A)[x := N] = λy. A[x := N]", "if y ≠ x, and y is not free in N; else rename y first"],
  ],
  debruijn: [
    ...EVERY_INDEX,
    ["(λ. e)[σ] = λ. e[⇑σ]", "⇑σ keeps 0, and takes n + 1 to σ(n), raised by 1"],
    ["(fix. e)[σ] = fix. e[⇑⇑σ]"],
  ],
  recursive: [...EVERY_INDEX, ["(λ. e)[σ] = λ. e[⇑⇑σ]", "⇑⇑σ keeps 0 and 1, and takes n + 2 to σ(n), raised by 2"]],
  combinators: [
    ["[x] x = I"],
    ["[x] M = K M", "if x is not free in M"],
    ["[x] (M x) = M", "if x is not free in M"],
    ["[x] (M N) = S ([x] M) ([x] N)", "otherwise"],
  ],
};
