// Thinnings: the renamings that keep variables in order, as bitsets. After Guillaume Allais,
// "Builtin Types Viewed as Inductive Families". A bigint makes any number of variables fit.
import type { AnyScope, Index, Plus, Scoped } from "../term/scope.ts";

/** Embeds scope `M` in `N`. Bit `j` is set if some index goes to `j`; `width` is the size of `N`. */
export interface Thinning<M = AnyScope, N = AnyScope> extends Scoped<[M, N]> {
  readonly bits: bigint;
  readonly width: number;
}

/** From 0s and 1s, the bit of index 0 first. */
export function thinningOf(digits: string): Thinning {
  return { bits: BigInt(`0b0${[...digits].reverse().join("")}`), width: digits.length };
}

export function digitsOfThinning({ bits, width }: Thinning): string {
  return [...bits.toString(2).padStart(width, "0")].reverse().join("").slice(0, width);
}

const withoutLowest = (bits: bigint): bigint => bits & (bits - 1n);

/** The size of the scope that it embeds. */
export function keptBy({ bits }: Thinning): number {
  return bits.toString(2).replaceAll("0", "").length;
}

/** The position of the set bit that has `index` others below it. */
export function applyThinning<M, N>(thinning: Thinning<M, N>, index: NoInfer<Index<M>>): Index<N> {
  let { bits } = thinning;
  for (let passed = 0; passed < (index as number) && bits > 0n; passed++) bits = withoutLowest(bits);
  if (bits === 0n) throw new RangeError(`Index ${index} is outside a thinning that keeps ${keptBy(thinning)}.`);
  return ((bits & -bits).toString(2).length - 1) as Index<N>;
}

export function upThinning<M, N, K extends number>(
  k: K,
  { bits, width }: Thinning<M, N>,
): Thinning<Plus<M, K>, Plus<N, K>> {
  return { bits: ((bits + 1n) << BigInt(k)) - 1n, width: width + k };
}

export function skipThinning<M, N, K extends number>(k: K, { bits, width }: Thinning<M, N>): Thinning<M, Plus<N, K>> {
  return { bits: bits << BigInt(k), width: width + k };
}

/** `first`, then `second`: the bits of `first` are dealt out to the set bits of `second`. */
export function composeThinnings<L, M, N>(first: Thinning<L, M>, second: Thinning<M, N>): Thinning<L, N> {
  if (first.width !== keptBy(second)) {
    throw new RangeError(
      `The first thinning has ${first.width} bits, so the second must keep ${first.width}, not ${keptBy(second)}.`,
    );
  }
  let bits = 0n;
  for (let dealt = first.bits, places = second.bits; dealt > 0n; dealt >>= 1n, places = withoutLowest(places)) {
    if (dealt & 1n) bits |= places & -places;
  }
  return { bits, width: second.width };
}
