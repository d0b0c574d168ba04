// A reducer as a textbook gives it: names, capture-avoiding substitution, a search from the root.
// It shares no code with the engine. A term is { tag, value?, kids, binds }, where `binds[i]` lists
// the names bound in `kids[i]`.

export const node = (tag, value, kids = [], binds = kids.map(() => [])) => ({ tag, value, kids, binds });
const withKid = (term, at, kid) => ({ ...term, kids: term.kids.with(at, kid) });

function freeNames(term) {
  if (term.tag === "var") return [term.value];
  return term.kids.flatMap((kid, at) => freeNames(kid).filter((name) => !term.binds[at].includes(name)));
}

let serial = 0;

function substitute(term, values) {
  if (term.tag === "var") return values.get(term.value) ?? term;
  const risky = new Set([...values.values()].flatMap(freeNames));
  const binds = term.binds.map((names) => names.map((name) => (risky.has(name) ? `v${serial++}` : name)));
  const kids = term.kids.map((kid, at) => {
    const renamed = term.binds[at].map((name, k) => [name, node("var", binds[at][k])]);
    return substitute(kid, new Map([...values, ...renamed]));
  });
  return { ...term, kids, binds };
}

const instantiate = (owner, at, ...values) =>
  substitute(owner.kids[at], new Map(owner.binds[at].map((name, k) => [name, values[k]])));

const ARITHMETIC = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "==": (a, b) => a === b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

const isFunction = ({ tag }) => tag === "lam" || tag === "fix";
const isCanonical = (term) =>
  term.tag === "def" ? isFoldable(term) : isFunction(term) || ["int", "bool", "unit", "pair", "inj"].includes(term.tag);
const isFoldable = ({ value: { body } }) => isFunction(body) || (body.tag === "def" && isFoldable(body));

const STUCK = { stuck: true };
const fired = (rule, term) => ({ rule, term, path: [] });

/** The step at the root: a result, STUCK, or undefined if the head is not canonical. */
export function contract(term) {
  const [a, b, c] = term.kids;
  if (term.tag === "def") return fired("delta", term.value.body);
  if (term.tag === "let") return fired("let", instantiate(term, 1, a));
  if (term.tag === "op") {
    if ([a, b].some((kid) => kid.tag !== "int" && isCanonical(kid))) return STUCK;
    if (a.tag !== "int" || b.tag !== "int") return undefined;
    if (term.value === "/" && b.value === 0n) return STUCK;
    const value = ARITHMETIC[term.value](a.value, b.value);
    return fired("arithmetic", node(typeof value === "boolean" ? "bool" : "int", value));
  }
  if (!a || isCanonical(term) || !isCanonical(a)) return undefined;
  switch (`${term.tag} ${a.tag}`) {
    case "app lam":
      return fired("beta", instantiate(a, 0, b));
    case "app fix":
      return fired("fix", instantiate(a, 0, a, b));
    case "app def":
      return { rule: "delta", term: withKid(term, 0, a.value.body), path: [0] };
    case "if bool":
      return fired("if", a.value ? b : c);
    case "proj pair":
      return fired("projection", a.kids[term.value]);
    case "matchUnit unit":
      return fired("match", b);
    case "matchPair pair":
      return fired("match", instantiate(term, 1, ...a.kids));
    case "matchSum inj":
      return fired("match", instantiate(term, 1 + a.value, a.kids[0]));
    default:
      return STUCK;
  }
}

/** Tries `step` on the given children in turn. */
function within(term, step, ...slots) {
  for (const at of slots) {
    const result = term.kids[at] && step(term.kids[at]);
    if (result)
      return result.stuck ? result : { ...result, term: withKid(term, at, result.term), path: [at, ...result.path] };
  }
  return undefined;
}

const wrongLeft = ({ kids: [left] }) => (left.tag !== "int" && isCanonical(left) ? STUCK : undefined);

function cbv(term) {
  if (term.tag === "def") return isFoldable(term) ? undefined : contract(term);
  if (isFunction(term)) return undefined;
  if (term.tag === "op") return within(term, cbv, 0) ?? wrongLeft(term) ?? within(term, cbv, 1) ?? contract(term);
  return within(term, cbv, ...(term.tag === "app" || term.tag === "pair" ? [0, 1] : [0])) ?? contract(term);
}

function normal(term) {
  if (term.tag === "def") return isFoldable(term) && !normal(term.value.body) ? undefined : contract(term);
  const needed = (kid) => (isCanonical(kid) && kid.tag !== "def" ? undefined : normal(kid));
  if (term.tag === "let") return contract(term);
  if (isCanonical(term)) return within(term, normal, 0, 1);
  if (term.tag === "op") return within(term, needed, 0) ?? wrongLeft(term) ?? within(term, needed, 1) ?? contract(term);
  return within(term, needed, 0) ?? contract(term) ?? within(term, normal, 1, 2);
}

/** Each gives { rule, term, path }, { stuck: true }, or undefined when there is no step. */
export const STEPPERS = { cbv, normal };

export const sizeOf = (term) => term.kids.reduce((sum, kid) => sum + sizeOf(kid), 1);

/** The term as text with every bracket. */
export function sourceOf({ tag, value, kids, binds }) {
  const [a, b, c] = kids.map((kid) => `(${sourceOf(kid)})`);
  const [x, y] = binds.flat();
  return {
    var: () => value,
    def: () => value.name,
    int: () => String(value),
    bool: () => String(value),
    unit: () => "()",
    lam: () => `\\${x}. ${a}`,
    fix: () => `fix ${x} ${y}. ${a}`,
    app: () => `${a} ${b}`,
    let: () => `let ${x} = ${a} in ${b}`,
    op: () => `${a} ${value} ${b}`,
    if: () => `if ${a} then ${b} else ${c}`,
    pair: () => `(${a}, ${b})`,
    proj: () => `${value ? "snd" : "fst"} ${a}`,
    inj: () => `${value ? "inr" : "inl"} ${a}`,
    matchUnit: () => `match ${a} with () -> ${b}`,
    matchPair: () => `match ${a} with (${x}, ${y}) -> ${b}`,
    matchSum: () => `match ${a} with inl ${x} -> ${b} | inr ${y} -> ${c}`,
  }[tag]();
}

/** Equal strings mean terms that are equal up to α. */
export function keyOf({ tag, value, kids, binds }, scope = []) {
  if (tag === "var")
    return scope.includes(value) ? `var:${scope.length - 1 - scope.lastIndexOf(value)}()` : `free:${value}()`;
  return `${tag}:${value?.name ?? value ?? ""}(${kids.map((kid, at) => keyOf(kid, [...scope, ...binds[at]]))})`;
}
