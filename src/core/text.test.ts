import { expect, test } from "vitest";
import { clip } from "./text.ts";

test.each([
  ["abc de", 6, "label", "abc de"],
  ["abc def", 5, "label", "abc…"],
  ["abc def", 5, "box", "abc …"],
  ["abc def", 5, "excerpt", "abc d…"],
  ["𝑥𝑦𝑧", 3, "label", "𝑥𝑦𝑧"],
  ["𝑥𝑦𝑧𝑤", 3, "box", "𝑥𝑦…"],
])("%s in %i as a %s is %s", (text, length, as, expected) => {
  expect(clip(text, length, as)).toBe(expected);
});
