import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED } from "../testing/arbitrary.ts";
import { doubtsAbout } from "./doubts.ts";
import { tokenize } from "./lexer.ts";
import { plainTerms } from "./plain-terms.ts";
import { printTerm } from "./print.ts";
import { readProgram } from "./program.ts";
import { readQuickly } from "./read-quickly.ts";

const shapeOf = (term) => [printTerm(term), printTerm(term, { notation: "debruijn" })];
const empty = readProgram("");

test("what the plain reader takes, the parser reads alike and without a doubt", () => {
  const piece = fc.constantFrom(..."x|y |x1 |f' |k |K |(x)|(|)|(λx. |\\y.|λx y. | |\n|\r\n|-- c\n|xy|.|-".split("|"));
  let taken = 0;
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 7 }), (pieces) => {
      const text = pieces.join("");
      const { terms } = plainTerms(text, (name) => empty.readTerm(name)) ?? {};
      if (!terms) return;
      taken++;
      const program = readProgram(text);
      expect(terms.map(shapeOf)).toEqual(program.terms.map(shapeOf));
      expect([program.notation, program.mode, program.alternative]).toEqual(["named", "pure", undefined]);
      expect(doubtsAbout(program, text)).toEqual([]);
    }),
    { ...SEED, numRuns: 10_000 },
  );
  expect(taken).toBeGreaterThan(1000);
});

test("a long plain program has its tokens and free names all the same", () => {
  const program = readQuickly(`λs. ${"s (".repeat(30_000)}z${")".repeat(30_000)}`);
  expect([program.isPlain, program.tokens.length, program.free.map(({ text }) => text)]).toEqual([true, 90_005, ["z"]]);
});

test("the lexer's short cut makes the tokens that its patterns make", () => {
  const piece = fc.constantFrom(..."x|ab1|_|(|)|.|λ|\\| |\t|\n|*|'|é|--|1".split("|"));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      expect(tokenize(pieces.join(""))).toEqual(tokenize(pieces.join(""), () => undefined));
    }),
    { ...SEED, numRuns: 2000 },
  );
});

const filler = (line) => line.repeat(Math.ceil(110_000 / line.length));

test.each([
  [`) ${filler("(λx. x) y ")}`, "This bracket closes nothing."],
  [filler("@"), "The character “@” has no meaning here."],
])("a long text that is wrong at once gets the error of a short one (%#)", (text, message) => {
  expect(() => readProgram(text)).toThrow(message);
  expect(() => readProgram(text.slice(0, 100))).toThrow(message);
});

test.each([
  `; @ a comment\n(define (f x) x)\n(f 1)\n${filler("; more\n")}`,
  `% @ a comment\n\\lambda x. x\n${filler("% more\n")}`,
  `then x\n${filler("-- more\n")}then = λx. x`,
  `$\\mathit{f}\\ (\\lambda x. x)$\n${filler("% more\n")}`,
])("a long text whose opening only looks wrong is read (%#)", (text) => {
  expect(readProgram(text).terms).toHaveLength(1);
});
