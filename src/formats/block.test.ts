import { expect, test } from "vitest";
import { fencedBlockOf, readBlock } from "./block.ts";
import { NEW_VIEW, type View } from "./view.ts";

// Published pages hold blocks like these. Add to them, but never change them.
test("released blocks keep their meaning", () => {
  expect(readBlock("(λx. x + 1) 42")).toMatchObject({
    view: {
      program: "(λx. x + 1) 42",
      strategy: "cbv",
      step: 0,
      fold: true,
      notation: "named",
      mode: "auto",
      from: "auto",
      term: -1,
      types: "asked",
    },
    hasPicture: false,
  });
  const options = "strategy: board\nstep: 3\nfold: false\nnotation: debruijn\nmode: pure\nfrom: haskell\npicture: tree";
  for (const rule of ["---", "-----"]) {
    expect(readBlock(`${options}\n${rule}\nid x = x\n---\nid 3`)).toMatchObject({
      view: {
        program: "id x = x\n---\nid 3",
        strategy: "board",
        step: 3,
        fold: false,
        notation: "debruijn",
        mode: "pure",
        from: "haskell",
        picture: "tree",
      },
      hasPicture: true,
      linesBeforeProgram: 8,
    });
  }
});

test.each([
  ["step: 1\n\nstrategy: lazy\n---\nx", 3, "not “lazy”"],
  ["constructor: 1\n---\nx", 1, "no option “constructor”"],
  ["step: 1\nstep: 2\n---\nx", 2, "twice"],
  ["step: -1\n---\nx", 1, "whole number"],
  ["step: 10001\n---\nx", 1, "up to 10000"],
  ["fold: yes\n---\nx", 1, "true or false"],
  ["fold: true\nstrategy board\n---\nx", 2, "key: value"],
  ["strategy: board\nfact 3", 1, "between the options and the program"],
])("%j is refused at line %i", (text, line, words) => {
  expect(() => readBlock(text)).toThrow(expect.objectContaining({ line, message: expect.stringContaining(words) }));
});

test.each<Partial<View>>([
  { program: "x" },
  { program: "x\n---\ny -- ```" },
  { program: "x", strategy: "need", step: 2, fold: false, picture: "graph", mode: "pure" },
])("the block for %j reads back", (changes) => {
  const view = { ...NEW_VIEW, ...changes };
  const [opening, ...lines] = fencedBlockOf(view).split("\n");
  const fence = lines.pop();
  expect(opening).toBe(`${fence}betastep`);
  expect(view.program).not.toContain(fence);
  expect(readBlock(lines.join("\n")).view).toEqual(view);
});
