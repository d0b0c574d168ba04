import { useEffect, useEffectEvent, useState } from "react";
import { inBackground } from "./background.ts";
import type { Call } from "./connection.ts";
import { useStage } from "./stage.ts";

/** Asks the worker whenever `key` changes. The last reply stays until the next, and a late one is dropped. */
export function useReply<Reply extends Promise<unknown>>(key: unknown, call: Call<Reply>): Awaited<Reply> | undefined {
  const { ask } = useStage();
  const [reply, setReply] = useState<Awaited<Reply>>();
  const request = useEffectEvent(() => ask(call));
  // biome-ignore lint/correctness/useExhaustiveDependencies: the key stands for all that the call depends on
  useEffect(() => {
    let isWanted = true;
    void inBackground(request().then((answer) => isWanted && setReply(answer)));
    return () => {
      isWanted = false;
    };
  }, [key]);
  return reply;
}

/** The latest value that was not undefined, to show as stale while its text has an error. */
export function useLastGood<T>(value: T | undefined): T | undefined {
  const [last, setLast] = useState(value);
  if (value !== undefined && value !== last) setLast(value);
  return value ?? last;
}
