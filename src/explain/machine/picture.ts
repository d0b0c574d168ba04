// One configuration of an environment machine, as data for its picture. What does not fit is folded.
import type { Closure, Configuration, Continuation, Environment } from "../../core/machine/configuration.ts";
import { isFunction, type Machine } from "../../core/machine/machine.ts";
import type { Outline } from "../../core/syntax/outline.ts";
import { clip } from "../../core/text.ts";
import { brief } from "../brief.ts";
import { closureText, controlText, envName, isSuspended, waitingText } from "./wording.ts";

const LENGTH = 40;
/** How many are shown at first, and again each time their fold is opened. */
const SHOWN = { waiting: 4, frames: 6 } as const;
export type MachineFold = keyof typeof SHOWN;

/** Code beside the name of its environment, if it has one. */
export interface Held {
  readonly key: string;
  readonly text: string;
  readonly env?: string;
}

export interface FrameView {
  readonly name: string;
  readonly parent?: string;
  readonly isCurrent: boolean;
  readonly isNew: boolean;
  readonly rows: readonly {
    readonly name: string;
    readonly text: string;
    readonly closure?: string;
    readonly isSought: boolean;
  }[];
}

export interface MachinePicture {
  readonly control: Held;
  /** The innermost entries of the continuation, and how many more there are. */
  readonly waiting: readonly Held[];
  readonly moreWaiting: number;
  /** The newest first. */
  readonly frames: readonly FrameView[];
  readonly hasMoreFrames: boolean;
  readonly closures: readonly (Held & { readonly kind: "closure" | "function" | "thunk" })[];
}

const serials = new WeakMap<Outline, number>();
let lastSerial = 0;

/** The same code in the same environment is one box, from one transition to the next. */
function keyOf({ code, env }: Closure): string {
  if (!serials.has(code)) serials.set(code, ++lastSerial);
  return `closure ${serials.get(code)} ${envName(env)}`;
}

/** Those in use now come first, with what they extend and what their closures hold. */
function framesInView(
  control: Closure,
  waiting: readonly Continuation[],
  count: number,
): [Environment[], hasMore: boolean] {
  const found = new Set<Environment>();
  for (const { env, parts = [] } of [control, ...waiting]) {
    const queue = [env, ...parts.map((part) => part.env)];
    for (const next of queue) {
      if (!next || found.has(next)) continue;
      if (found.size === count) return [[...found], true];
      found.add(next);
      queue.push(next.parent, ...next.entries.map(({ closure }) => (isSuspended(closure) ? closure.env : undefined)));
    }
  }
  return [[...found], false];
}

export function machinePicture(
  machine: Machine,
  configuration: Configuration,
  opened: readonly string[],
): MachinePicture {
  const { control, continuation, rule, environments } = configuration;
  const room = (fold: MachineFold): number => SHOWN[fold] * (1 + opened.filter((key) => key === fold).length);
  const waiting: Continuation[] = [];
  for (let next = continuation; next && waiting.length < room("waiting"); next = next.next) waiting.push(next);
  const [frames, hasMoreFrames] = framesInView(control, waiting, room("frames"));
  const index = control.parts ? undefined : machine.indexIn(control.code, control.env);
  const sought = index === undefined ? undefined : control.env?.list.lookup(index);
  const closures = new Map<string, MachinePicture["closures"][number]>();
  const nameOf = (env: Environment | undefined): string | undefined => env && envName(env);

  function boxed(closure: Closure): string | undefined {
    if (!isSuspended(closure)) return undefined;
    const key = keyOf(closure);
    const kind = !isFunction(closure) ? "thunk" : machine.isDynamic ? "function" : "closure";
    closures.set(key, { key, kind, text: brief(closure.code, "named", LENGTH), env: nameOf(closure.env) });
    return key;
  }

  const views = frames
    .sort((a, b) => b.serial - a.serial)
    .map(
      (env): FrameView => ({
        name: envName(env),
        parent: nameOf(env.parent),
        isCurrent: env === control.env,
        isNew: env.serial === environments && /^(beta|fix|let|match)$/.test(rule ?? "") && env === control.env,
        rows: env.entries.map((entry) => ({
          name: clip(entry.name, 12),
          text:
            (entry.closure.code.term.kind === "free" && entry.closure.code.term.name === entry.name ? "neutral " : "") +
            closureText(entry.closure, LENGTH),
          closure: boxed(entry.closure),
          isSought: entry === sought,
        })),
      }),
    );
  return {
    control: { key: "control", text: controlText(control, LENGTH), env: nameOf(control.env) },
    waiting: waiting.map((one) => ({
      key: `waiting ${one.depth}`,
      text: waitingText(one, LENGTH),
      env: nameOf(one.env),
    })),
    moreWaiting: (continuation?.depth ?? 0) - waiting.length,
    frames: views,
    hasMoreFrames,
    closures: [...closures.values()],
  };
}

/** The text alternative of the picture. */
export function describeMachine({ control, waiting, moreWaiting, frames }: MachinePicture): string {
  const held = ({ text, env }: Held): string => (env ? `${text} in ${env}` : text);
  const continuation =
    [...waiting.map(held), ...(moreWaiting > 0 ? [`${moreWaiting} more`] : [])].join("; ") || "empty";
  const listed = frames.map(
    ({ name, parent, rows }) =>
      ` ${name}${parent ? `, extending ${parent}` : ""}: ${rows.map((row) => `${row.name} = ${row.text}`).join(", ")}.`,
  );
  return `Control: ${held(control)}. Continuation: ${continuation}.${listed.join("")}`;
}
