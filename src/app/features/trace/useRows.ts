import {
  type Dispatch,
  type SetStateAction,
  startTransition,
  useCallback,
  useEffect,
  useEffectEvent,
  useState,
} from "react";
import type { Address, FoldKey, Row } from "../../../explain/views.ts";
import { inBackground } from "../../state/background.ts";
import { ask } from "../../state/connection.ts";
import { isHeld } from "../../state/stepping.ts";
import { page, usePage } from "../../state/store.ts";

const KEPT = 400;

interface Held {
  readonly run: number;
  readonly opened: readonly FoldKey[];
  readonly row: Row;
}

export interface Rows {
  rowAt(address: Address): Row | undefined;
  /** Opens a fold or a name in a row, or closes it with all that was opened inside. */
  open(address: Address, fold: FoldKey, opens: boolean): void;
}

export const keyOf = ({ step, part }: Address): string => (part === null ? String(step) : `${step}.${part}`);

type HeldRows = ReadonlyMap<string, Held>;
export type RowCache = readonly [HeldRows, Dispatch<SetStateAction<HeldRows>>];

export function useRowCache(): RowCache {
  const [held, setHeld] = useState<HeldRows>(new Map());
  const row = usePage(({ moment }) => moment?.row);
  const [taken, setTaken] = useState<Row>();
  if (row && row !== taken) {
    setTaken(row);
    const { run } = page();
    if (held.get(keyOf(row))?.run !== run)
      setHeld(new Map([...held].slice(-KEPT)).set(keyOf(row), { run, row, opened: [] }));
  }
  return [held, setHeld];
}

/** Fetches the rows at `addresses`. An earlier run's rows stand in until the new ones come. */
export function useRows(addresses: readonly Address[], [held, setHeld]: RowCache): Rows {
  const run = usePage((state) => state.run);
  const moment = usePage((state) => state.moment);

  const fetchRows = useCallback(
    async (wanted: readonly (Address & { opened: readonly FoldKey[] })[]): Promise<void> => {
      if (wanted.length === 0 || !isHeld()) return;
      const rows = await ask((engine) => engine.rows(wanted));
      if (page().run !== run || rows.length === 0) return;
      const add = (before: HeldRows): HeldRows => {
        const after = new Map([...before].slice(-KEPT));
        for (const row of rows) {
          const asked = wanted.find((address) => keyOf(address) === keyOf(row));
          if (asked) after.set(keyOf(row), { run, row, opened: asked.opened });
        }
        return after;
      };
      // A screenful of rows is too much for one task.
      if (rows.length > 1) startTransition(() => setHeld(add));
      else setHeld(add);
    },
    [run, setHeld],
  );

  const missing = addresses.filter((address) => held.get(keyOf(address))?.run !== run);
  const fetchMissing = useEffectEvent(() => fetchRows(missing.map((address) => ({ ...address, opened: [] }))));
  const wanted = missing.map(keyOf).join();
  // biome-ignore lint/correctness/useExhaustiveDependencies: a row that the worker had not reached may be there at the next moment
  useEffect(() => {
    if (moment) void inBackground(fetchMissing());
  }, [wanted, run, moment]);

  const open = useCallback(
    ({ step, part }: Address, fold: FoldKey, opens: boolean): void => {
      const before = held.get(keyOf({ step, part }))?.opened ?? [];
      const opened = opens
        ? [...before, fold]
        : before.filter((key) => fold !== "" && !`${key}.`.startsWith(`${fold}.`));
      void inBackground(fetchRows([{ step, part, opened }]));
    },
    [held, fetchRows],
  );
  return { rowAt: (address) => held.get(keyOf(address))?.row, open };
}
