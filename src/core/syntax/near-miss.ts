// Whether one name is a slip of the fingers away from another.

/** `x1`, `x2` and `x'` are meant to differ. */
const stem = (name: string): string => name.replace(/[\p{N}'′_]+$/u, "");

/**
 * Two letters swapped, or one left out, doubled or in the wrong case. If the author wrote `known` too,
 * any one letter may be wrong or spare. Short names are all near each other, and so count as apart.
 */
export function isNearMiss(typed: string, known: string, isOwn: boolean): boolean {
  if (Math.abs(typed.length - known.length) > 1 || stem(typed) === stem(known)) return false;
  if (typed.toLowerCase() === known.toLowerCase()) return typed.length >= (isOwn ? 2 : 3);
  if (typed.length < 3 || known.length < (isOwn ? 3 : 4)) return false;
  let at = 0;
  while (typed[at] === known[at]) at++;
  if (!isOwn && at === 0) return false;
  const restIsSame = (inTyped: number, inKnown: number): boolean =>
    typed.slice(at + inTyped) === known.slice(at + inKnown);
  if (typed.length < known.length) return restIsSame(0, 1);
  if (typed.length > known.length)
    return restIsSame(1, 0) && (typed[at] === typed[at - 1] || (isOwn && at < known.length));
  const isSwapped = typed[at] === known[at + 1] && typed[at + 1] === known[at] && restIsSame(2, 2);
  return isSwapped || (isOwn && known.length > 3 && restIsSame(1, 1) && !/\p{N}/u.test(typed[at] as string));
}
