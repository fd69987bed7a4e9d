import { Table } from "../../base/table.js";
import type { TimeUnit } from "./units.js";

export type LogRow = { readonly time: number; readonly failed: boolean; readonly count?: number };

/** The lifetimes in a log, as a table of `time`, `failed` and perhaps `count`. Read one with `readFailureLog`. */
export class FailureLog extends Table {
  /** The unit of its times, or null if neither the file nor the options stated one. */
  readonly timeUnit: TimeUnit | null;
  /** The headings of the file's columns that were read. */
  readonly columnsRead: readonly string[];
  /** Whatever had to be assumed. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(
    rows: readonly LogRow[],
    about: Pick<FailureLog, "timeUnit" | "columnsRead" | "warnings">,
  ) {
    super(rows);
    this.timeUnit = about.timeUnit;
    this.columnsRead = Object.freeze([...about.columnsRead]);
    this.warnings = Object.freeze([...about.warnings]);
    Object.freeze(this);
  }
}
