import { type ReactNode, useMemo } from "react";
import { type Formula, runsOf, textOf } from "../../explain/text/tokens.ts";
import type { Segment } from "../../explain/views.ts";
import { TermText } from "./TermText.tsx";

/** It breaks its own lines, unless it is already `one` line. */
export function FormulaText({ formula, one }: { formula: Formula; one?: boolean }): ReactNode {
  const segments = useMemo(
    () =>
      runsOf(formula, ({ isRedex }) => isRedex === true).flatMap((run): Segment | Segment[] =>
        run[0].isRedex ? { zone: "redex", parts: run } : run,
      ),
    [formula],
  );
  return <TermText segments={segments} columns={one ? Infinity : undefined} inert />;
}

/** What letters stand for. */
export function Meanings({ where }: { where: readonly Formula[] }): ReactNode {
  if (where.length === 0) return null;
  return (
    <ul className="meanings" aria-label="Where">
      {where.map((formula) => (
        <li key={textOf(formula.slice(0, 2))}>
          <FormulaText formula={formula} />
        </li>
      ))}
    </ul>
  );
}
