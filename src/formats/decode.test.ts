import { expect, test } from "vitest";
import { DecodeError, decodeText } from "./decode.ts";

const TEXT = "-- déjà vu\nλa. a\n";
const wide = (text) => Buffer.from(text, "utf16le");
const bytes = (text) => Buffer.from(text, "latin1");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8", Buffer.from(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`)],
  ["UTF-8", Buffer.from(TEXT.replaceAll("\n", "\r"))],
  ["UTF-16LE", wide(TEXT)],
  ["UTF-16LE", wide(`\ufeff${TEXT}`)],
  ["UTF-16BE", wide(TEXT).swap16()],
  ["UTF-16BE", wide(`\ufeff${TEXT}`).swap16()],
])("%s reads the same", (encoding, file) => {
  expect(decodeText(file)).toEqual({ text: TEXT, encoding });
});

test("Windows-1252 may have accents in names, and anything in comments", () => {
  expect(decodeText(bytes("-- \x93\xe0\x94 \x80\n\\\xe9t\xe9. \xe9t\xe9"))).toEqual({
    text: "-- “à” €\n\\été. été",
    encoding: "Windows-1252",
  });
});

test.each([
  ["Windows-1251", bytes("-- \xcf\xf0\xe8\xe2\xe5\xf2 \x90\n\\a. a"), "\\a. a"],
  ["Shift JIS", bytes("{- \x93\xfa\x96\x7b\x8c\xea -}\n\\a. a"), "\\a. a"],
  ["a code page that looks like UTF-8", bytes("-- \xd0\xb0\xff\n\\a. a"), "\\a. a"],
  ["Windows-1251 after Lisp", bytes("(define a 1) ; \xe4\xe0\xe4\xe0\n(f a)"), "(f a)"],
  ["Latin-1 in a UTF-8 file", Buffer.concat([bytes("-- caf\xe9\n"), Buffer.from("λa. a")]), "λa. a"],
])("a comment in %s does no harm", (_, file, code) => {
  expect(decodeText(file).text.split("\n")[1]).toBe(code);
});

test.each([
  ["λ in a Greek code page", bytes("a\n(\xebx. x)"), 2],
  ["depends on the code page", bytes("\x83\xc9x. x"), 1],
  ["damaged UTF-8", Buffer.concat([Buffer.from("λa.\n"), bytes("\xce a")]), 2],
  ["damaged UTF-16LE", wide(`\ufeff${TEXT}`).subarray(0, -1), 2],
  ["binary file", bytes("\x89PNG\r\n\x1a\n\0\0\0\rIHDR"), 1],
  ["UTF-32", bytes("\xff\xfe\0\0a\0\0\0"), 1],
])("refuses with “%s”", (cause, file, line) => {
  expect(() => decodeText(file)).toThrow(DecodeError);
  expect(() => decodeText(file)).toThrow(expect.objectContaining({ line, message: expect.stringContaining(cause) }));
});
