import { expect, test } from "vitest";
import { FACTORIAL, reductionOf } from "../../explain/export/testing/programs.ts";
import { exportedHomework } from "./exported.ts";

const homework = async (settings) => exportedHomework(await reductionOf(FACTORIAL, settings), { from: 0, to: 8 });

test("folding leaves homework as it is", async () => {
  const plain = await homework({ strategy: "normal" });
  expect(plain.text).toContain("=b>");
  expect(await homework({ strategy: "normal", fold: true })).toEqual(plain);
});

test("the board's rows are refused as homework", async () => {
  expect((await homework({ strategy: "board" })).refusal).toContain("Choose normal order");
});
