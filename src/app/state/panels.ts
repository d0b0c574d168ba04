// Asking the worker about the current reduction, on behalf of a tab.
import { useEffect, useEffectEvent, useState } from "react";
import type * as panels from "../../worker/panels/index.ts";
import { ask } from "./connection.ts";
import { inBackground, isHeld } from "./stepping.ts";
import { usePage } from "./store.ts";

type Panels = typeof panels;
type Question<Name extends keyof Panels> = Parameters<Panels[Name]> extends [unknown, ...infer Rest] ? Rest : never;
type Answer<Name extends keyof Panels> = Awaited<ReturnType<Panels[Name]>>;

export function askPanel<Name extends keyof Panels>(name: Name, ...question: Question<Name>): Promise<Answer<Name>> {
  return ask((engine) => engine.panel(name, question)) as Promise<Answer<Name>>;
}

const REDRAW_MILLISECONDS = 120;

/**
 * The answer to a question, which is asked again when it or the reduction changes, and for as long
 * as the answer has `isDone: false`. With no question, nothing is asked.
 */
export function usePanel<Name extends keyof Panels>(
  name: Name,
  question: Question<Name> | undefined,
): Answer<Name> | undefined {
  const [answer, setAnswer] = useState<Answer<Name>>();
  const run = usePage(({ run, moment }) => (moment && isHeld() ? run : undefined));
  const key = question && run !== undefined && JSON.stringify([run, question]);
  const request = useEffectEvent(() => askPanel(name, ...(question as Question<Name>)));

  useEffect(() => {
    if (!key) return;
    let isWanted = true;
    async function follow(): Promise<void> {
      for (let drawn = performance.now(), isDone = false; isWanted && !isDone; ) {
        const reply = await request();
        isDone = (reply as { isDone?: boolean } | undefined)?.isDone !== false;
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
