// Asking the worker about the current reduction, on behalf of a tab.
import { useEffect, useEffectEvent, useState } from "react";
import { inBackground } from "./background.ts";
import type { Call } from "./connection.ts";
import { useStage } from "./stage.ts";
import { usePage } from "./store.ts";

const REDRAW_MILLISECONDS = 120;

const isFinal = (reply: object): boolean => !("isDone" in reply) || reply.isDone === true;

/**
 * The answer to a call, which is made again when `question` or the reduction changes, and for as
 * long as the answer has `isDone: false`. `question` lists all that the call depends on.
 */
export function usePanel<Reply extends Promise<object>>(
  question: readonly unknown[],
  call: Call<Reply>,
): Awaited<Reply> | undefined {
  const { ask, isHeld } = useStage();
  const [answer, setAnswer] = useState<Awaited<Reply>>();
  const run = usePage(({ run, moment }) => (moment && isHeld() ? run : undefined));
  const key = run !== undefined && JSON.stringify([run, question]);
  const request = useEffectEvent(() => ask(call));

  useEffect(() => {
    if (!key) return;
    let isWanted = true;
    async function follow(): Promise<void> {
      for (let drawn = performance.now(), isDone = false; isWanted && !isDone; ) {
        const reply = await request();
        isDone = isFinal(reply);
        if (!isWanted || (!isDone && performance.now() - drawn < REDRAW_MILLISECONDS)) continue;
        setAnswer(reply);
        drawn = performance.now();
      }
    }
    void inBackground(follow());
    return () => {
      isWanted = false;
    };
  }, [key]);
  return answer;
}
