// Python and JavaScript, which call functions in the same way and differ in little else that matters here.
import { type Recursion, trampoline } from "../../term/recursion.ts";
import { Cursor, KEYWORDS } from "../cursor.ts";
import { INFIX_WORD, infixOf } from "../infix.ts";
import type { Token } from "../lexer.ts";
import { quote, SourceError } from "../source-error.ts";
import type { Rule } from "./scanner.ts";
import { anonymous, flatten, form, type Rope, tokenAt } from "./tokens.ts";

/** Unlike ours, these names have no primes or question marks. */
export const SCRIPT_WORD_END = /[^\p{L}\p{N}\p{M}_]|λ|$/gu;

const SHARED: readonly Rule[] = [
  [/[!=]==?/y, "symbol", (test) => test.slice(0, 2)],
  [/\d+\b/y, "numeral"],
  [/%/y, "symbol", `${INFIX_WORD}%`],
  [/->|&&|\|\||[-?!{}(]|(?:if|else|return)\b/y, "symbol"],
];

export const PYTHON: readonly Rule[] = [
  [/"""[\s\S]*?"""|'''[\s\S]*?'''|^(?:import|from) .*/my, "comment", ""],
  [/^if __name__ ?== ?["']__main__["'] ?:/my, "symbol", ";"],
  [/,(?<=assert\b.{1,300}) *f?["'].*/y, "comment", ""],
  [/>>>|\\$/my, "space"],
  [/\/\//y, "symbol", `${INFIX_WORD}//`],
  [/lambda\b/y, "symbol", "λ"],
  [/def\b/y, "symbol", "function"],
  [/and\b/y, "symbol", "&&"],
  [/or\b/y, "symbol", "||"],
  [/not\b/y, "symbol", "!"],
  [/(?:elif|print|assert)\b/y, "symbol"],
  ...SHARED,
];

export const JAVASCRIPT: readonly Rule[] = [
  [/["']use strict["']/y, "comment", ""],
  [/(?:const|let|var|export)\b/y, "space"],
  [/console\.(?:log|assert)\b/y, "symbol", "print"],
  [/function\b/y, "symbol"],
  [/\d+n\b/y, "numeral", (digits) => digits.slice(0, -1)],
  ...SHARED,
];

type Parse<T = Rope> = Generator<Recursion<Rope>, T, Rope>;

export function script(tokens: readonly Token[], isPython: boolean): Token[] {
  const cursor = new Cursor(tokens, KEYWORDS);
  const since = (start: Token): ReturnType<typeof form> => form(cursor.since(start));
  /** Python ends a statement with its line, outside brackets. */
  const goesOn = (): boolean => !isPython || cursor.peek().indent < 0 || cursor.openBrackets.length > 0;

  /** The functions around this place, each with its names and those of them that an inner function uses. */
  const scopes: { readonly names: string[]; readonly captured: Set<string> }[] = [];
  const owners = new Map<string, typeof scopes>();

  function bind({ text }: Token): void {
    const scope = scopes.at(-1);
    scope?.names.push(text);
    if (scope) owners.get(text)?.push(scope) ?? owners.set(text, [scope]);
  }

  function* within(names: readonly Token[], body: Recursion<Rope>): Parse {
    scopes.push({ names: [], captured: new Set() });
    names.forEach(bind);
    const rope = yield body;
    for (const text of scopes.pop()?.names ?? []) owners.get(text)?.pop();
    return rope;
  }

  function name(): Token {
    if (cursor.peek().kind !== "word") cursor.fail("a name");
    return cursor.next();
  }

  function parameters(close: string): Token[] {
    const names: Token[] = [];
    while (!cursor.takes(close)) {
      names.push(name());
      if (close === ")" && cursor.takes(":")) name();
      if (!cursor.sees(close)) cursor.expect(",", "between parameters");
    }
    return names[0] ? names : [anonymous(cursor.peek(-1))];
  }

  function seesArrowParameters(): boolean {
    let ahead = 1;
    while (cursor.peek(ahead).kind === "word" || /^[,:]$/.test(cursor.peek(ahead).text)) ahead++;
    return cursor.sees("(") && cursor.peek(ahead).text === ")" && cursor.peek(ahead + 1).text === "=>";
  }

  function* bracketed(): Parse<Rope[]> {
    const parts: Rope[] = [];
    cursor.openBrackets.push(cursor.next());
    while (!cursor.takes(")")) {
      parts.push(yield expression());
      if (!cursor.takes(",") && !cursor.sees(")")) cursor.fail("“)” or “,”", ")");
    }
    cursor.openBrackets.pop();
    return parts;
  }

  /** What follows `def name` or `function name`. */
  function* functionFrom(start: Token, margin: number): Parse {
    cursor.expect("(", "before the parameters");
    const names = parameters(")");
    if (cursor.takes(isPython ? "->" : ":")) name();
    const body = yield* within(names, block(margin));
    return since(start)`( λ ${names} . ${body} )`;
  }

  function* operand(): Parse {
    const start = cursor.peek();
    if (cursor.takes("!")) {
      // Python's `not` takes a whole comparison.
      const negated = yield isPython ? operations(true) : operand();
      return since(start)`${tokenAt(start, "not", "word")} ( ${negated} )`;
    }
    if (cursor.takes("-")) {
      if (cursor.peek().kind === "numeral") return [start, cursor.next()];
      const negated = yield operand();
      return since(start)`( ${tokenAt(start, "0", "numeral")} - ${negated} )`;
    }
    let callee: Rope;
    if (cursor.takes("function")) {
      const self = cursor.sees("(") ? undefined : name();
      callee = yield functionFrom(start, cursor.lineIndent);
      if (self) callee = since(start)`( let ${{ ...self, mayRecur: true }} = ${callee} in ${self} )`;
    } else if (cursor.sees("(")) {
      const parts = yield* bracketed();
      callee = since(start)`( ${parts.map((part, at) => (at ? since(start)`, ${part}` : part))} )`;
    } else {
      if (start.kind !== "word" && start.kind !== "numeral") cursor.fail("an expression");
      const owner = owners.get(start.text)?.at(-1);
      if (owner !== scopes.at(-1)) owner?.captured.add(start.text);
      callee = cursor.next();
    }
    while (
      cursor.sees("(") &&
      (cursor.peek().indent < 0 || cursor.peek().indent > cursor.itemIndent || cursor.openBrackets[0])
    ) {
      const parts = yield* bracketed();
      const call = since(start);
      callee = [callee, (parts[0] ? parts : [[]]).map((part) => call`( ${part} )`)];
    }
    return callee;
  }

  function* operations(stopsAtLogic: boolean): Parse {
    const parts = [yield operand()];
    for (let next = cursor.peek(); next.kind === "symbol" && infixOf(next) && goesOn(); next = cursor.peek()) {
      if (stopsAtLogic && (next.text === "&&" || next.text === "||")) break;
      parts.push(cursor.next(), yield operand());
    }
    return parts;
  }

  function* expression(): Parse {
    const start = cursor.peek();
    let names: Token[] | undefined;
    if (cursor.takes("λ")) names = parameters(":");
    else if (cursor.peek(1).text === "=>" && start.kind === "word") names = [name()];
    else if (seesArrowParameters() && cursor.next()) names = parameters(")");
    if (names) {
      if (start.text !== "λ") cursor.next();
      const body = yield* within(names, cursor.sees("{") ? block(0) : expression());
      return since(start)`( λ ${names} . ${body} )`;
    }
    const first = yield operations(false);
    if (!goesOn() || !cursor.takes(isPython ? "if" : "?")) return first;
    const second = yield expression();
    cursor.expect(isPython ? "else" : ":", "in the conditional");
    const no = yield expression();
    const [test, yes] = isPython ? [second, first] : [first, second];
    return since(start)`( if ${test} then ${yes} else ${no} )`;
  }

  function* definition(): Parse<Rope | undefined> {
    const start = cursor.peek();
    const isFunction = cursor.sees("function") && cursor.peek(1).kind === "word";
    if (!isFunction && cursor.peek(1).text !== "=") return undefined;
    if (isFunction) cursor.next();
    const defined = name();
    if (scopes.at(-1)?.captured.has(defined.text)) {
      const why = `A function above uses ${quote(defined.text)}, and would see this new value, which substitution cannot follow.`;
      throw new SourceError(`${why} Give one of the two another name.`, defined, "not-read");
    }
    bind(defined);
    const value = yield isFunction ? functionFrom(start, cursor.lineIndent) : cursor.next() && expression();
    return form(defined)`${{ ...defined, mayRecur: true }} = ${value}`;
  }

  /** Local definitions and `if`s, up to a `return`. */
  function* statements(margin: number): Parse {
    const start = cursor.peek();
    if (isPython && start.indent >= 0 && start.indent <= margin)
      throw new SourceError(
        "The block before this line needs a “return”. Every function and branch must end in one.",
        start,
      );
    let result: Rope;
    if (cursor.takes("return")) {
      result = yield expression();
    } else if (cursor.takes("if") || cursor.takes("elif")) {
      const own = cursor.lineIndent;
      const test = yield isPython || !cursor.sees("(") ? expression() : condition();
      const yes = yield block(own);
      const no = yield cursor.takes("else") ? block(own) : statements(margin);
      result = since(start)`( if ${test} then ${yes} else ${no} )`;
    } else {
      const local = (yield* definition()) ?? cursor.fail("“return”, “if” or a definition");
      cursor.takes(";");
      const rest = yield statements(margin);
      result = since(start)`( let ${local} in ${rest} )`;
    }
    cursor.takes(";");
    return result;
  }

  function* condition(): Parse {
    const [test, surplus] = yield* bracketed();
    return test && !surplus ? test : cursor.fail("one test after “if”");
  }

  function* block(margin: number): Parse {
    if (isPython) cursor.expect(":", "before the block");
    const isBraced = cursor.takes("{");
    const body = yield statements(margin);
    if (isBraced) cursor.expect("}", "after “return”");
    return body;
  }

  const seesWords = (...words: string[]): boolean => words.every((word, ahead) => cursor.peek(ahead).text === word);

  /** Takes the head of a `def main():` that returns nothing, whose statements then count as the program's. */
  function takesMain(): boolean {
    if (!isPython || !seesWords("function", "main", "(", ")")) return false;
    for (let ahead = 1; cursor.peek(ahead).kind !== "end" && cursor.peek(ahead).indent !== 0; ahead++)
      if (cursor.peek(ahead).text === "return") return false;
    while (!cursor.sees(":") && cursor.peek().kind !== "end") cursor.next();
    return cursor.takes(":");
  }

  function* program(): Parse {
    const items: Rope[] = [];
    let hasMain = false;
    for (;;) {
      while (cursor.takes(";"));
      if (takesMain()) hasMain = true;
      const start = cursor.peek();
      if (start.kind === "end") return [items, start];
      if (hasMain && seesWords("main", "(", ")")) {
        for (let taken = 0; taken < 3; taken++) cursor.next();
        continue;
      }
      if (start.indent < 0 && items[0] && !/^[;:}]$/.test(cursor.peek(-1).text))
        cursor.fail("the end of the line or “;”");
      if (start.indent >= 0) cursor.itemIndent = start.indent;
      cursor.takes("assert");
      const isPrinted = cursor.takes("print");
      if (isPrinted && !cursor.sees("(")) throw new SourceError("Put what is printed in brackets.", start);
      const made = isPrinted ? yield* bracketed() : [(yield* definition()) ?? (yield expression())];
      for (const item of made) items.push(form(start)`${item} ;`);
    }
  }

  return flatten(trampoline(program()));
}
