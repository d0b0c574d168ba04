import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Session } from "./session.ts";

const example = (name) => ({ name, text: readFileSync(new URL(`../../../examples/${name}`, import.meta.url), "utf8") });

function firstStep(definitions, term) {
  const files = [
    { name: "main.cctt", text: `import negation; ${definitions}` },
    ...["negation.cctt", "prelude.cctt"].map(example),
  ];
  const session = new Session({ files, open: 0, term, masks: true, closed: true }, (slice) => {
    while (!slice());
    return true;
  });
  const { firings } = session.report(term).evaluation;
  return Object.fromEntries(session.firing(firings.find(({ kind }) => kind === "coe").serial).details);
}

test("a step names a defined equivalence, and gives any other by its function", () => {
  expect(firstStep("", "coe 0 1 flip true").Family).toBe("i. Glue Bool [i=0. Bool, notEquiv; i=1. Bool, λ a. a, …]");
  const made = "turn : Bool = Bool := ua Bool Bool (isoToEquiv Bool Bool not not notNot notNot);";
  expect(firstStep(made, "coe 0 1 turn true").Family).toBe("i. Glue Bool [i=0. Bool, not, …; i=1. Bool, λ a. a, …]");
});

test("a step writes defined data out", () => {
  const { Input } = firstStep("both : Nat × Bool := two, true;", "coe 0 1 (i. Nat × flip i) both");
  expect(Input).toBe("suc (suc zero), true");
});
