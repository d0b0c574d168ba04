// Pushes a substitution through a term by the equations that define it. Each line uses one case, wherever it applies.
import type { Notation } from "../../core/syntax/notation.ts";
import { nodesOf } from "../../core/syntax/outline.ts";
import { ATOM } from "../../core/syntax/precedence.ts";
import { piecesOf } from "../../core/syntax/print.ts";
import { spellingOf } from "../../core/syntax/spelling.ts";
import { fold } from "../../core/term/recursion.ts";
import { namesBound, settledChildren, withChildren } from "../../core/term/shape.ts";
import { type Exposed, free } from "../../core/term/term.ts";
import { type Formula, plain, type Token, withBracketsPaired } from "../text/tokens.ts";
import { literalOutline } from "./named.ts";

export interface Case {
  /** Cases with the same reason share a line. */
  readonly reason: string;
  readonly result: Exposed;
}

/** One way to define substitution. `State` is what travels down the term. */
export interface Calculus<State> {
  /** What is written after a term that it waits at. */
  suffix(state: State): Formula;
  /** Gives nothing for any other leaf. */
  atVariable(node: Exposed, state: State): Case | undefined;
  /** `pend` leaves the substitution waiting at a term. */
  atBinder(node: Exposed, state: State, pend: (term: Exposed, state: State) => Exposed): Case;
}

export interface Pushed {
  readonly term: Formula;
  /** The case that gave this line. */
  readonly reason: string;
}

/** Keeps the gaps of an inner term below those of the term around it. */
const INNER_DEPTH = 1000;

const deeper = (tokens: Formula): Token[] =>
  tokens.map((token) =>
    token.gap ? { ...token, gap: { ...token.gap, depth: token.gap.depth + INNER_DEPTH } } : token,
  );

/** The lines from `body[start]` to a term with no substitution left, which is given too. */
export function pushed<State>(
  body: Exposed,
  start: State,
  calculus: Calculus<State>,
  notation: Notation,
): [lines: Pushed[], result: Exposed] {
  /** A term at which the substitution waits is a leaf of the line, until its turn comes. */
  const waiting = new Map<Exposed, [Exposed, State]>();
  function pend(term: Exposed, state: State): Exposed {
    const leaf = free("");
    waiting.set(leaf, [term, state]);
    return leaf;
  }

  const cases = new Map<Exposed, Case>();
  function caseAt(leaf: Exposed): Case {
    const [node, state] = waiting.get(leaf) as [Exposed, State];
    const children = settledChildren(node);
    if (children.length === 0) return calculus.atVariable(node, state) ?? { reason: "a constant stays", result: node };
    if (children.some((_, slot) => namesBound(node, slot).length > 0)) return calculus.atBinder(node, state, pend);
    const reason = node.kind === "app" ? "into both parts" : "into each part";
    return {
      reason,
      result: withChildren(
        node,
        children.map((child) => pend(child, state)),
      ),
    };
  }

  function tokensOf(term: Exposed, next: ReadonlySet<Exposed>): Token[] {
    return Array.from(piecesOf(literalOutline(term), notation)).flatMap((piece): Token[] => {
      const closure = waiting.get(piece.node.term);
      if (!closure) return [piece];
      const [node, state] = closure;
      const inner = deeper(tokensOf(node, next));
      const isAtom = spellingOf(node).level(node, notation) === ATOM;
      const whole = [...(isAtom ? inner : [plain("("), ...inner, plain(")")]), ...deeper(calculus.suffix(state))];
      return whole.map((token) => ({ ...token, isRedex: next.has(piece.node.term) }));
    });
  }

  const lines: Pushed[] = [];
  for (let [term, reason] = [pend(body, start), ""]; ; ) {
    const leaves = nodesOf(literalOutline(term)).flatMap((node) => (waiting.has(node.term) ? node.term : []));
    for (const leaf of leaves) if (!cases.has(leaf)) cases.set(leaf, caseAt(leaf));
    const due = leaves[0] && cases.get(leaves[0])?.reason;
    const next = new Set(leaves.filter((leaf) => cases.get(leaf)?.reason === due));
    lines.push({ term: withBracketsPaired(tokensOf(term, next)), reason });
    if (due === undefined) return [lines, term];
    reason = due;
    term = fold<Exposed, Exposed>(term, settledChildren, (node, parts) =>
      next.has(node) ? (cases.get(node) as Case).result : withChildren(node, parts),
    );
  }
}
