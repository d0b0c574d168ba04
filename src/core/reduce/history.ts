import { advance } from "./machine.ts";
import { runTo } from "./run.ts";
import { hasEnded, type State } from "./state.ts";

const MAX_CHECKPOINTS = 1024;

/** A reduction that can be revisited at any step, by replay from evenly spaced checkpoints. */
export class History {
  /** The furthest state reached. It may be between two steps. */
  frontier: State;
  /** `checkpoints[i]` is the state at step `i * spacing`. */
  private checkpoints: State[] = [];
  private spacing = 16;
  private lastVisited: State | undefined;

  constructor(initial: State) {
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
    if (step < 0 || step > this.known) throw new RangeError(`Step ${step} has not been reached.`);
    if (step === this.frontier.steps) return this.frontier;
    const checkpoint = this.checkpoints[Math.floor(step / this.spacing)] as State;
    const last = this.lastVisited;
    const start = last && last.steps <= step && last.steps >= checkpoint.steps ? last : checkpoint;
    this.lastVisited = runTo(start, step);
    return this.lastVisited;
  }

  /** The states before and after a step, sharing the frames that the step left alone. */
  arrivingAt(step: number): [previous: State | undefined, state: State] {
    if (step === 0) return [undefined, this.at(0)];
    const previous = this.at(step - 1);
    if (this.ended && step === this.known) return [previous, this.frontier];
    this.lastVisited = runTo(previous, step);
    return [previous, this.lastVisited];
  }

  private keep(state: State): void {
    this.checkpoints.push(state);
    if (this.checkpoints.length <= MAX_CHECKPOINTS) return;
    this.checkpoints = this.checkpoints.filter((_, at) => at % 2 === 0);
    this.spacing *= 2;
  }
}
