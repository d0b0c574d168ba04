// Terms, by recursive descent. No choice needs more than a look ahead.
import { SourceError } from "../../syntax/source-error.ts";
import { call, type Work } from "../eval/work.ts";
import type { Cursor } from "./cursor.ts";
import type { Binding, Family, Form, Name, Parameter, Side, Syntax, WrittenArm } from "./tree.ts";

const CONSTANTS: ReadonlySet<string> = new Set(["U", "I", "0", "1", "refl"]);

export function seesAtom(cursor: Cursor): boolean {
  const { kind, text } = cursor.peek();
  return kind === "name" || kind === "hole" || kind === "level" || text === "(" || CONSTANTS.has(text);
}

function leaf(cursor: Cursor, wanted: string): Syntax {
  if (!seesAtom(cursor) || cursor.sees("(")) cursor.fail(wanted);
  const { kind, text, from } = cursor.next();
  return cursor.node(from, (CONSTANTS.has(text) ? { form: text } : { form: kind, text }) as Form);
}

const dim = (cursor: Cursor): Syntax => leaf(cursor, "0, 1 or an interval variable");

function* enclosed(cursor: Cursor, open: string, close: string): Work<Syntax> {
  cursor.expect(open);
  const inner = yield* call(term(cursor));
  cursor.expect(close);
  return inner;
}

export function* projection(cursor: Cursor): Work<Syntax> {
  const { from } = cursor.peek();
  let of = cursor.sees("(") ? yield* enclosed(cursor, "(", ")") : leaf(cursor, "a term");
  for (;;) {
    if (cursor.takes("⁻¹")) of = cursor.node(from, { form: "inverse", of });
    else if (!cursor.takes(".")) return of;
    else
      of = cursor.node(from, {
        form: "project",
        of,
        field: cursor.sees("1") || cursor.sees("2") ? cursor.next().text : cursor.name("1, 2 or a field's name").name,
      });
  }
}

const seesBinderAndDot = (cursor: Cursor): boolean =>
  cursor.seesBinder(1) && cursor.sees(".", 2) && !cursor.sees("1", 3) && !cursor.sees("2", 3);

function* boundFamily(cursor: Cursor, open: string, close: string): Work<Family> {
  cursor.expect(open);
  const binder = cursor.binder();
  return { binder, body: yield* enclosed(cursor, ".", close) };
}

function* family(cursor: Cursor): Work<Family> {
  return cursor.sees("(") && seesBinderAndDot(cursor)
    ? yield* boundFamily(cursor, "(", ")")
    : { binder: undefined, body: yield* projection(cursor) };
}

function* bracketed<T>(cursor: Cursor, item: () => Work<T>): Work<T[]> {
  const items: T[] = [];
  cursor.expect("[");
  if (cursor.takes("]")) return items;
  do items.push(yield* item());
  while (cursor.takes(";"));
  if (!cursor.takes("]")) cursor.fail("“;” or “]”");
  return items;
}

export function sides(cursor: Cursor, mayBind: boolean): Work<Side[]> {
  return bracketed(cursor, function* (): Work<Side> {
    const left = dim(cursor);
    cursor.expect("=");
    const right = dim(cursor);
    const binder = mayBind && cursor.seesBinder() ? cursor.binder() : undefined;
    cursor.expect(".");
    return { left, right, binder, body: yield* call(term(cursor)), from: left.from, to: right.to };
  });
}

function arms(cursor: Cursor): Work<WrittenArm[]> {
  return bracketed(cursor, function* (): Work<WrittenArm> {
    const name = cursor.name("a constructor");
    const binders: Name[] = [];
    while (cursor.seesBinder()) binders.push(cursor.binder());
    cursor.expect(".");
    return { ...name, binders, body: yield* call(term(cursor)) };
  });
}

function* head(cursor: Cursor): Work<Syntax> {
  if (seesAtom(cursor)) return yield* projection(cursor);
  const { from } = cursor.peek();
  const next = (): Work<Syntax> => projection(cursor);
  let form: Form;
  if (cursor.takes("coe"))
    form = { form: "coe", r: dim(cursor), s: dim(cursor), family: yield* family(cursor), of: yield* next() };
  else if (cursor.takes("hcom"))
    form = {
      form: "hcom",
      r: dim(cursor),
      s: dim(cursor),
      type: cursor.sees("[") ? undefined : yield* next(),
      tubes: yield* sides(cursor, true),
      base: yield* next(),
    };
  else if (cursor.takes("com"))
    form = {
      form: "com",
      r: dim(cursor),
      s: dim(cursor),
      family: yield* family(cursor),
      tubes: yield* sides(cursor, true),
      base: yield* next(),
    };
  else if (cursor.takes("Glue"))
    form = { form: "Glue", base: yield* next(), equivalences: yield* sides(cursor, false) };
  else if (cursor.takes("unglue")) form = { form: "unglue", of: yield* next() };
  else if (cursor.takes("ap")) form = { form: "ap", fn: yield* next(), path: yield* next() };
  else if (cursor.takes("case"))
    form = {
      form: "case",
      subject: yield* next(),
      motive: cursor.sees("(") ? yield* boundFamily(cursor, "(", ")") : undefined,
      arms: yield* arms(cursor),
    };
  else if (cursor.sees("[", 1) && cursor.takes("λ")) form = { form: "lamCase", arms: yield* arms(cursor) };
  else cursor.fail(cursor.sees("λ") || cursor.sees("let") ? "brackets round this" : "a term");
  return cursor.node(from, form);
}

function* statedEnds(cursor: Cursor): Work<[Syntax, Syntax] | undefined> {
  return cursor.sees("{") ? [yield* enclosed(cursor, "{", "}"), yield* enclosed(cursor, "{", "}")] : undefined;
}

function* application(cursor: Cursor): Work<Syntax> {
  const { from } = cursor.peek();
  if (cursor.takes("glue")) {
    const [base, first] = [yield* projection(cursor), yield* sides(cursor, false)];
    const second = cursor.sees("[") ? yield* sides(cursor, false) : undefined;
    return cursor.node(from, { form: "glue", base, equivalences: second && first, parts: second ?? first });
  }
  let fn = yield* head(cursor);
  while (seesAtom(cursor) || cursor.sees("{"))
    fn = cursor.node(from, { form: "app", fn, ends: yield* statedEnds(cursor), arg: yield* projection(cursor) });
  return fn;
}

function* concatenation(cursor: Cursor): Work<Syntax> {
  const { from } = cursor.peek();
  let first = yield* application(cursor);
  while (cursor.takes("∙")) first = cursor.node(from, { form: "concat", first, second: yield* application(cursor) });
  return first;
}

function* equation(cursor: Cursor): Work<Syntax> {
  const { from } = cursor.peek();
  const left = yield* concatenation(cursor);
  if (!cursor.takes("=")) return left;
  let over: Family | undefined;
  if (cursor.sees("{"))
    over = seesBinderAndDot(cursor)
      ? yield* boundFamily(cursor, "{", "}")
      : { binder: undefined, body: yield* enclosed(cursor, "{", "}") };
  return cursor.node(from, { form: "path", left, family: over, right: yield* concatenation(cursor) });
}

export function* group(cursor: Cursor, into: Parameter[]): Work<void> {
  cursor.expect("(");
  const binders: Name[] = [];
  while (cursor.seesBinder()) binders.push(cursor.binder());
  const type = yield* enclosed(cursor, ":", ")");
  for (const [placeInGroup, binder] of binders.entries()) into.push({ ...binder, type, placeInGroup });
}

function* groups(cursor: Cursor): Work<Parameter[]> {
  const parameters: Parameter[] = [];
  while (cursor.seesGroup()) yield* group(cursor, parameters);
  return parameters;
}

export const anonymous = (type: Syntax): Parameter => ({
  name: "_",
  from: type.from,
  to: type.to,
  type,
  placeInGroup: 0,
});

function nested(form: "lam" | "pi", from: number, parameters: readonly Parameter[], innermost: Syntax): Syntax {
  return parameters.reduceRight(
    (body, parameter, at): Syntax => ({
      form,
      parameter,
      body,
      from: at === 0 ? from : parameter.from,
      to: innermost.to,
    }),
    innermost,
  );
}

/** `parameters` are the groups that were read in front of it. */
function* product(cursor: Cursor, from: number, [parameter, surplus]: readonly Parameter[]): Work<Syntax> {
  if (surplus) throw new SourceError("Several binders in a row must be followed by “→”.", surplus);
  const first = parameter?.type ?? (yield* equation(cursor));
  if (!cursor.takes("×"))
    return parameter ? cursor.node(from, { form: "wrapper", name: parameter.name, of: first }) : first;
  const body = yield* call(product(cursor, cursor.peek().from, yield* groups(cursor)));
  return cursor.node(from, { form: "sigma", parameter: parameter ?? anonymous(first), body });
}

function* functionType(cursor: Cursor): Work<Syntax> {
  const { from } = cursor.peek();
  const parameters = yield* groups(cursor);
  if (parameters.length > 0 && cursor.takes("→"))
    return nested("pi", from, parameters, yield* call(functionType(cursor)));
  const domain = yield* product(cursor, from, parameters);
  return cursor.takes("→") ? nested("pi", from, [anonymous(domain)], yield* call(functionType(cursor))) : domain;
}

export function* binding(cursor: Cursor): Work<Binding> {
  const name = cursor.name();
  const parameters = yield* groups(cursor);
  const result = cursor.takes(":") ? yield* call(term(cursor)) : undefined;
  const body = yield* enclosed(cursor, ":=", ";");
  const binders = result ? parameters.map((parameter) => ({ ...parameter, type: undefined })) : parameters;
  const from = parameters[0]?.from ?? 0;
  return { name, type: result && nested("pi", from, parameters, result), body: nested("lam", from, binders, body) };
}

function* low(cursor: Cursor): Work<Syntax> {
  const { from } = cursor.peek();
  if (cursor.takes("let"))
    return cursor.node(from, { form: "let", binding: yield* binding(cursor), body: yield* call(low(cursor)) });
  if (cursor.sees("[", 1) || !cursor.takes("λ")) return yield* functionType(cursor);
  const parameters: Parameter[] = [];
  do {
    if (cursor.seesGroup()) yield* group(cursor, parameters);
    else parameters.push({ ends: yield* statedEnds(cursor), ...cursor.binder(), placeInGroup: 0 });
  } while (cursor.seesBinder() || cursor.sees("(") || cursor.sees("{"));
  cursor.expect(".");
  return nested("lam", from, parameters, yield* call(low(cursor)));
}

export function* term(cursor: Cursor): Work<Syntax> {
  const { from } = cursor.peek();
  const first = yield* low(cursor);
  return cursor.takes(",") ? cursor.node(from, { form: "pair", first, second: yield* call(term(cursor)) }) : first;
}
