import { useRef, useState } from "react";
import type { Task } from "../../../teach/questions/task.ts";
import type { Marking } from "../../../teach/questions/views.ts";
import { ask } from "../../state/connection.ts";

export interface Verdicts {
  readonly marking: Marking | undefined;
  readonly isChecking: boolean;
  /** Gives nothing if the answer has changed since. */
  check(task: Task, answer: string): Promise<Marking | undefined>;
  show(marking: Marking | undefined): void;
  /** A verdict that is on its way is for what stood there before. */
  abandon(): void;
}

export function useMarking(): Verdicts {
  const [marking, show] = useState<Marking>();
  const [isChecking, setChecking] = useState(false);
  const latest = useRef(0);
  async function check(task: Task, answer: string): Promise<Marking | undefined> {
    const ticket = ++latest.current;
    show(undefined);
    setChecking(true);
    const result = await ask((engine) => engine.mark(task, answer)).finally(
      () => ticket === latest.current && setChecking(false),
    );
    if (ticket !== latest.current) return undefined;
    show(result);
    return result;
  }
  function abandon(): void {
    latest.current++;
    setChecking(false);
  }
  return { marking, isChecking, check, show, abandon };
}
