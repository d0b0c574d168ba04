import type { Row } from "./rows.ts";
import type { Metrics, Table } from "./table.ts";
import type { Width } from "./width.ts";

/** One format of trace. */
export interface Writer {
  metrics(rows: readonly Row[], width: Width): Metrics;
  /** The lines of the file. */
  write(table: Table): string[];
}
