import { useCallback, useEffect, useState } from "react";
import type { FoldKey, Row } from "../../../explain/views.ts";
import { ask } from "../../state/connection.ts";
import { inBackground, isHeld } from "../../state/stepping.ts";
import { page, usePage } from "../../state/store.ts";

const KEPT_AROUND = 200;

interface Held {
  readonly run: number;
  readonly opened: readonly FoldKey[];
  readonly row: Row;
}

export interface Rows {
  rowAt(step: number): Row | undefined;
  open(step: number, fold: FoldKey): void;
}

/** Fetches the rows from `first` to `last`. An earlier run's rows stand in until the new ones come. */
export function useRows(first: number, last: number): Rows {
  const run = usePage((state) => state.run);
  const moment = usePage((state) => state.moment);
  const [held, setHeld] = useState<ReadonlyMap<number, Held>>(new Map());

  const fetchRows = useCallback(
    async (wanted: readonly { step: number; opened: readonly FoldKey[] }[]): Promise<void> => {
      if (wanted.length === 0 || !isHeld()) return;
      const rows = await ask((engine) => engine.rows(wanted.map((one) => ({ ...one, part: null }))));
      if (page().run !== run) return;
      setHeld((before) => {
        const after = new Map([...before].filter(([step]) => Math.abs(step - (wanted[0]?.step ?? 0)) < KEPT_AROUND));
        for (const row of rows)
          after.set(row.step, { run, row, opened: wanted.find(({ step }) => step === row.step)?.opened ?? [] });
        return rows.length > 0 ? after : before;
      });
    },
    [run],
  );

  useEffect(() => {
    if (!moment) return;
    const steps = Array.from({ length: last - first + 1 }, (_, at) => first + at);
    void inBackground(
      fetchRows(steps.filter((step) => held.get(step)?.run !== run).map((step) => ({ step, opened: [] }))),
    );
  }, [first, last, run, held, moment, fetchRows]);

  const open = useCallback(
    (step: number, fold: FoldKey): void =>
      void inBackground(fetchRows([{ step, opened: [...(held.get(step)?.opened ?? []), fold] }])),
    [held, fetchRows],
  );
  return { rowAt: (step) => held.get(step)?.row, open };
}
