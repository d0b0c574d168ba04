// The ordinary steps that justify one row of the board. They are about the part that the row rewrites.

import { type SettledSite, siteIn } from "../reduce/choices.ts";
import { slotsTo } from "../reduce/context.ts";
import { History } from "../reduce/history.ts";
import { nextStep, type Site, termOf } from "../reduce/inspect.ts";
import { replacedAt, subtermAt } from "../reduce/reducts.ts";
import { type Contraction, contractionOf, type Path } from "../reduce/rules.ts";
import { initialState, type State } from "../reduce/state.ts";
import { STRATEGIES } from "../reduce/strategy.ts";
import { settle } from "../subst/delay.ts";
import type { Representation } from "../term/substitution.ts";
import type { Exposed } from "../term/term.ts";
import type { BoardStep } from "./board.ts";
import type { Leg, Move } from "./move.ts";

const FUEL = 1 << 20;

export interface Arrival {
  /** The state whose next step leads here or, if `isBackwards`, leads from here to the part before. */
  readonly previous?: State;
  readonly state: State;
  readonly isBackwards?: boolean;
}

export class Justification {
  /** The parts are numbered from 0 to this. */
  readonly length: number;
  private readonly move: Move;
  private readonly site: Site;
  private readonly representation: Representation;
  private readonly histories = new Map<Leg, History>();

  constructor(move: Move, site: Site, representation: Representation) {
    this.move = move;
    this.site = site;
    this.representation = representation;
    this.length = move.legs.reduce((sum, { steps }) => sum + steps, 0);
  }

  arrivingAt(part: number): Arrival {
    const [leg, taken] = this.legOf(part - 1) ?? [];
    if (!leg || taken === undefined) return { state: this.leaving(part) };
    const previous = this.stateOn(leg, leg.isBackwards ? leg.steps - 1 - taken : taken);
    return { previous, state: this.leaving(part), isBackwards: leg.isBackwards };
  }

  /** The leg that has the step after `part`, and how many of its steps are behind. */
  private legOf(part: number): [Leg, number] | undefined {
    let taken = part;
    for (const leg of part < 0 ? [] : this.move.legs) {
      if (taken < leg.steps) return [leg, taken];
      taken -= leg.steps;
    }
    return undefined;
  }

  private leaving(part: number): State {
    const [leg, taken = 0] = this.legOf(part) ?? [];
    if (!leg) return { ...this.start(this.move.result), phase: "done" };
    if (!leg.isBackwards) return this.stateOn(leg, taken);
    const state = this.stateOn(leg, leg.steps - taken);
    // Where two legs meet, no step goes on.
    return taken > 0 ? state : { ...this.start(settle(termOf(state))), phase: "done" };
  }

  private start(term: Exposed): State {
    const { binders, size } = this.site;
    const { representation } = this;
    return {
      ...initialState(term, STRATEGIES.normal, representation),
      subst: representation.shift(0, size),
      binders,
      size,
    };
  }

  private stateOn(leg: Leg, steps: number): State {
    const { from, at } = leg;
    const history = this.histories.get(leg) ?? new History(this.start(at ? subtermAt(from, at) : from));
    this.histories.set(leg, history);
    while (!history.extend(steps, FUEL));
    const state = history.at(steps);
    if (!at) return state;
    const whole = replacedAt(from, at, settle(termOf(state)));
    const step = nextStep(state);
    return step ? this.choosing(whole, [...at, ...slotsTo(step.site.stack)]) : { ...this.start(whole), phase: "done" };
  }

  private choosing(term: Exposed, path: Path): State {
    const site = siteIn(term, path, this.representation, this.site) as SettledSite;
    const redex = site.term;
    return { ...this.start(term), phase: "ready", chosen: { ...(contractionOf(redex) as Contraction), site, redex } };
  }
}

/** The justification of the step that comes next, if that is a row of the board. */
export function justificationOf(state: State): Justification | undefined {
  const step: BoardStep | undefined = nextStep(state);
  return step?.move && new Justification(step.move, step.site, state.subst.representation);
}

/** The state with the function of its next call written out, so that the substitution can be drawn. */
export function withCallOpen(state: State): State {
  const step: BoardStep | undefined = nextStep(state);
  const entry = step?.move?.entry;
  return step && entry ? { ...state, chosen: { ...step, ...entry, site: { ...step.site, term: entry.redex } } } : state;
}
