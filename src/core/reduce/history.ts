import { advance } from "./machine.ts";
import { runTo } from "./run.ts";
import { hasEnded, type State } from "./state.ts";

const MAX_CHECKPOINTS = 1024;

/** A reduction that can be revisited at any step, by replay from evenly spaced checkpoints. */
export class History {
  /** The furthest state reached. It may be between two steps. */
  frontier: State;
  private readonly initial: State;
  /** `checkpoints[i]` is the state at step `i * spacing`. */
  private checkpoints: State[] = [];
  private spacing = 16;
  private lastVisited: State | undefined;

  constructor(initial: State) {
    this.initial = initial;
    this.frontier = initial;
  }

  /** The last step reached; -1 while the first redex is still being sought. */
  get known(): number {
    return this.frontier.steps - (this.frontier.phase === "searching" ? 1 : 0);
  }

  get ended(): boolean {
    return hasEnded(this.frontier);
  }

  /** Works towards `step` for at most `fuel` moves. Tells whether it, or the end, is reached. */
  extend(step: number, fuel: number): boolean {
    if (!this.ended && this.known < step) {
      const checkpoint = this.checkpoints.length * this.spacing;
      this.frontier = advance(this.frontier, Math.min(step, checkpoint), fuel);
      if (this.known === checkpoint) this.keep(this.frontier);
    }
    return this.ended || this.known >= step;
  }

  at(step: number): State {
    if (step === 0 && this.known < 0) return this.initial;
    if (step < 0 || step > this.known) throw new RangeError(`Step ${step} has not been reached.`);
    if (step === this.frontier.steps) return this.frontier;
    const checkpoint = this.checkpoints[Math.floor(step / this.spacing)] as State;
    const last = this.lastVisited;
    const start = last && last.steps <= step && last.steps > checkpoint.steps ? last : checkpoint;
    this.lastVisited = runTo(start, step);
    return this.lastVisited;
  }

  private keep(state: State): void {
    this.checkpoints.push(state);
    if (this.checkpoints.length <= MAX_CHECKPOINTS) return;
    this.checkpoints = this.checkpoints.filter((_, at) => at % 2 === 0);
    this.spacing *= 2;
  }
}
