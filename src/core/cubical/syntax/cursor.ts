import { quote, SourceError } from "../../syntax/source-error.ts";
import { type Token, tokenize } from "./lexer.ts";
import type { Form, Name, Syntax } from "./tree.ts";

function whyUnreadable({ text }: Token): string {
  if (text.startsWith("{-")) return "This comment is never closed with “-}”.";
  if (text === ">") return "A name may end in “-”, so an arrow needs a space before it.";
  return /\d/.test(text)
    ? "There are no numerals: only 0 and 1, the ends of the interval."
    : `The character ${quote(text)} has no meaning here.`;
}

export class Cursor {
  readonly tokens: readonly Token[];
  position = 0;

  constructor(text: string) {
    this.tokens = tokenize(text).filter(({ kind }) => kind !== "comment");
  }

  peek(ahead: number = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)] as Token;
  }

  next(): Token {
    return this.tokens[this.position++] as Token;
  }

  sees(text: string, ahead: number = 0): boolean {
    return this.peek(ahead).text === text;
  }

  takes(text: string): boolean {
    return this.sees(text) && this.next() !== undefined;
  }

  fail(wanted: string): never {
    const token = this.peek();
    const found = token.kind === "end" ? "the text ends" : `found ${quote(token.text)}`;
    throw new SourceError(token.kind === "error" ? whyUnreadable(token) : `Expected ${wanted}, but ${found}.`, token);
  }

  expect(text: string): void {
    if (!this.takes(text)) this.fail(quote(text));
  }

  seesBinder(ahead: number = 0): boolean {
    return this.peek(ahead).kind === "name" || this.sees("_", ahead);
  }

  name(wanted: string = "a name", kind: Token["kind"] = "name"): Name {
    if (this.peek().kind !== kind) this.fail(wanted);
    const { text, from, to } = this.next();
    return { name: text, from, to };
  }

  binder(): Name {
    return this.name("a name or “_”", this.sees("_") ? "symbol" : "name");
  }

  /** Whether `(x y :` comes next, which nothing but a group starts with. */
  seesGroup(): boolean {
    let ahead = 1;
    while (this.sees("(") && this.seesBinder(ahead)) ahead++;
    return ahead > 1 && this.sees(":", ahead);
  }

  /** A node that reaches from `from` to the last token read. */
  node(from: number, form: Form): Syntax {
    return { ...form, from, to: (this.tokens[this.position - 1] as Token).to };
  }
}
