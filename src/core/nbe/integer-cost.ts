// One step on long integers takes the time and memory of thousands of others, and is charged so.
import type { Integer, Operator } from "../term/integer.ts";

const bytesOf = (value: Integer): number => (typeof value === "number" ? 0 : value.toString(16).length >> 1);

/** The memory of an integer's digits, in cells. */
export const cellsOf = (value: Integer): number => bytesOf(value) >> 6;

export function arithmeticFuel(operator: Operator, a: Integer, b: Integer): number {
  if (typeof a === "number" && typeof b === "number") return 0;
  const [m, n] = [bytesOf(a), bytesOf(b)];
  return 16 + ((m + n) >> 2) + (operator === "*" || operator === "/" ? Math.floor((m * n) / 2048) : 0);
}
